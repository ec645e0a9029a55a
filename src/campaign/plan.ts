/** A plan is a campaign with its names resolved. Each format has its factors, constraints and models. */

import { symbolIn } from '../formula/tokens.ts';
import type { Method } from '../reliability/methods.ts';
import { cached } from '../util/cached.ts';
import { Faults, type Place } from '../util/fault.ts';
import { type Campaign, type Format, type Layer, LIMITS } from './campaign.ts';
import { type CaseGroup, CaseSet } from './cases.ts';
import { boundConstraints, type Constraint, resolveConstraint } from './constraints.ts';
import { classOf, type PlannedFactor, plannedFactors, positionOfClass } from './factors.ts';
import { chooseMethod, idleSettings } from './method.ts';
import { buildModel, type Model } from './model.ts';
import { ResolvedGroup } from './resolved-group.ts';
import { type Complain, Resolver } from './resolver.ts';
import { mergeLayers, type Scope, signature } from './scope.ts';
import {
  checkSettings,
  formatRemedy,
  readSettings,
  type Setting,
  type SettingUse,
  settingsIn,
  settingWarnings,
} from './settings.ts';
import { withShared } from './sharing.ts';
import { cleanKey } from './spelling.ts';
import { mention, placeOfKey, pulseKeys } from './wording.ts';

export interface FormatPlan {
  readonly format: Format;
  readonly method: Method;
  readonly cases: CaseSet;
  /** The constraints see this scope: the campaign's layer and the format's. */
  readonly scope: Scope;
  /** Each group of cases has one. */
  readonly groups: readonly ResolvedGroup[];
  /** The format's formulas reach these factors, which are in the order of their definitions. */
  readonly factors: readonly PlannedFactor[];
  readonly constraints: readonly Constraint[];
  readonly warnings: readonly string[];
  /** Where factors have been made one, this is the format before that. */
  readonly unshared?: FormatPlan;
}

export interface Plan {
  readonly campaign: Campaign;
  readonly method: Method;
  readonly cases: CaseSet;
  readonly baseline: FormatPlan;
  /** These formats were asked for, and are in the campaign's order. */
  readonly formats: readonly FormatPlan[];
  readonly settings: readonly Setting[];
  readonly warnings: readonly string[];
}

interface Selection extends Partial<Method>, SettingUse {
  readonly verify?: boolean;
  readonly formats?: readonly string[];
  readonly set?: Readonly<Record<string, number>>;
}

/** A format is resolved before its factors and constraints are settled, since those depend on the other formats. */
interface ResolvedFormat {
  readonly format: Format;
  readonly scope: Scope;
  readonly groups: readonly { readonly group: CaseGroup; readonly scope: Scope; readonly model: Model }[];
  readonly constraints: readonly Constraint[];
  readonly reachedFactors: ReadonlySet<string>;
  /** Every factor of the scope is here, reached or not. */
  readonly factors: readonly PlannedFactor[];
}

/** Every format is resolved, asked for or not, so that a campaign is either sound or refused. */
export function planCampaign(campaign: Campaign, selection: Selection): Plan {
  const faults = new Faults();
  const settings = readSettings(campaign, selection.set);
  const asked = selection.formats?.map(cleanKey) ?? [];
  const method = chooseMethod(campaign.method, selection, faults);
  const cases = new CaseSet(campaign);
  checkGroupCount(campaign, cases, faults);
  const built = { models: 0 };
  // A format that is derived by sharing factors has the layer, and so the models, of its source.
  const byLayer = new Map<Layer, ResolvedFormat>();
  const all = campaign.formats.map((format) => ({
    ...cached(byLayer, format.layer, () =>
      resolveFormat(campaign, format, cases, settingsIn(format, settings), faults, built),
    ),
    format,
  }));
  checkSelection(all, asked, settings, faults);
  const scopes = all.flatMap(({ scope, groups, constraints }) => [
    ...groups.map((entry) => ({ scope: entry.scope, reached: entry.model.reached })),
    ...constraints.map(({ reached }) => ({ scope, reached })),
  ]);
  if (faults.count === 0) checkCombinationIsUsed(all[0], faults);
  const warnings = faults.count === 0 ? unusedDefinitions(scopes, faults) : [];
  faults.throwIfAny();

  const plans = all.map((resolved) => finishFormat(resolved, all, { cases, method }, faults));
  faults.throwIfAny();
  warnings.push(...tableWarnings(campaign), ...campaign.warnings, ...idleSettings(method, selection));
  const formats = plans.filter(({ format }) => asked.length === 0 || asked.includes(format.name));
  checkResultSize(formats, campaign.layer.place, faults);
  const baseline = plans[campaign.formats.indexOf(campaign.baseline)];
  const plan = { campaign, method, cases, baseline, formats, settings, warnings };
  warnings.push(...settingWarnings(plan, selection));
  return plan;
}

function tableWarnings({ components }: Campaign): Set<string> {
  return new Set(
    components.flatMap(({ axes }) => axes.flatMap((axis) => (axis.kind === 'table' ? axis.warnings : []))),
  );
}

/** The reader has counted the combinations of options, and `per` divides them further. */
function checkGroupCount({ formats, layer }: Campaign, { groups }: CaseSet, faults: Faults): void {
  const count = groups.length * formats.length;
  if (count <= LIMITS.scopes) return;
  const cause = `there are ${count} combinations of component, options, classes and format, and the limit is ${LIMITS.scopes}`;
  faults.add(placeOfKey(layer.place, 'cases'), cause, 'Let per name axes with fewer values.');
  faults.throwIfAny();
}

function checkResultSize(formats: readonly FormatPlan[], top: Place, faults: Faults): void {
  const size = formats
    .flatMap(({ groups }) => groups)
    .reduce((sum, { group, model }) => sum + group.cases.length * model.reliability.variables.length, 0);
  if (size <= LIMITS.results) return;
  const cause = `cases × variables × formats come to ${size}, and the limit is ${LIMITS.results}`;
  faults.add(placeOfKey(top, 'cases'), cause, 'Use fewer cases, or run fewer formats at a time with --format.');
  faults.throwIfAny();
}

function resolveFormat(
  campaign: Campaign,
  format: Format,
  cases: CaseSet,
  set: ReadonlyMap<string, number>,
  faults: Faults,
  built: { models: number },
): ResolvedFormat {
  const models = new Map<string, Model>();
  // A format that matches its own mean does not take the campaign's target.
  const top = format.match ? { ...campaign.layer, target: undefined } : campaign.layer;
  const groups = cases.groups.map((group) => {
    const own = format.components.get(group.component.name);
    const scope = {
      ...mergeLayers([top, ...group.layers.slice(1), format.layer, ...(own ? [own] : [])], set),
      period: campaign.period,
    };
    const key = signature(scope);
    const known = models.get(key);
    if (known) return { group, scope, model: known };
    if (++built.models > LIMITS.models) {
      const cause = `more than ${LIMITS.models} combinations of component, options and format differ in their formulas`;
      // Faulty models are not shared, so a fault alone may have led here.
      faults.throwIfAny();
      faults.add(campaign.layer.place, cause, 'Let options differ in plain numbers alone, or split the campaign.');
      faults.throwIfAny();
    }
    const where = [
      cases.groups.length > 1 && group.description,
      campaign.formats.length > 1 && `format ${format.name}`,
    ].filter(Boolean);
    let isSound = true;
    const model = buildModel(scope, format.objective, group.component.layer.place, (place, cause, remedy) => {
      isSound = false;
      faults.add(place, cause, remedy, where.length > 0 ? `first met in ${where.join(', ')}` : undefined);
    });
    if (isSound) models.set(key, model);
    return { group, scope, model };
  });
  const scope = mergeLayers([campaign.layer, format.layer], set);
  const constraints = format.constraints.map((condition) =>
    resolveConstraint(condition, scope, faults.add.bind(faults)),
  );
  const users = new Map<string, CaseGroup[]>();
  for (const { group, model } of groups)
    for (const { source } of model.inputs)
      if (source.kind === 'factor') cached(users, source.name, (): CaseGroup[] => []).push(group);
  const factors = [...scope.definitions].flatMap(([name, definition]) =>
    definition.kind === 'factor' ? plannedFactors(name, definition.factor, users.get(name) ?? [], set, faults) : [],
  );
  return { format, scope, groups, constraints, reachedFactors: new Set(users.keys()), factors };
}

/** Without this check the loads' maxima would be added, as if they always came together. */
function checkCombinationIsUsed({ groups }: ResolvedFormat, faults: Faults): void {
  const stated = groups.find(({ scope }) => scope.combination)?.scope.combination;
  if (!stated || groups.some(({ model }) => model.reliability.combination)) return;
  const key = stated.rule === 'wen' ? pulseKeys(stated.place) : 'renewals';
  const remedy = `Give each variable load ${key}, or remove combination.`;
  faults.add(stated.place, 'no variable of the limit state varies in time', remedy);
}

function checkSelection(
  all: readonly ResolvedFormat[],
  formats: readonly string[],
  settings: readonly Setting[],
  faults: Faults,
): void {
  const formatNames = all.map(({ format }) => format.name);
  for (const name of formats.filter((asked) => !formatNames.includes(asked)))
    faults.add({ path: '--format' }, `there is no format ${name}`, formatRemedy(name, formatNames));
  checkSettings(settings, all, all[0].format.layer.place, faults);
}

/** A format without `per` has one factor for all classes, so an inherited constraint on a class holds for that. */
function checkClassesAreDefined(
  { format, constraints }: ResolvedFormat,
  all: readonly ResolvedFormat[],
  faults: Faults,
): void {
  const owners = all.filter((other) => format.inheritsConstraints || other.format === format);
  for (const { condition, factors } of constraints) {
    for (const name of factors.keys()) {
      const symbol = symbolIn(name);
      if (
        symbol === name ||
        owners.some((owner) => owner.factors.some((factor) => factor.symbol === symbol && factor.classes.length > 0))
      )
        continue;
      faults.add(
        condition.place,
        `${name} names a class, but ${symbol} has no per`,
        `Write ${symbol} alone, or give it a per.`,
      );
    }
  }
}

function finishFormat(
  resolved: ResolvedFormat,
  all: readonly ResolvedFormat[],
  shared: Pick<FormatPlan, 'cases' | 'method'>,
  faults: Faults,
): FormatPlan {
  const { format, scope, reachedFactors } = resolved;
  const warnings: string[] = [];
  const belongsToOthers = (name: string): boolean =>
    !reachedFactors.has(symbolIn(name)) && all.some((other) => other.reachedFactors.has(symbolIn(name)));
  const kept = resolved.constraints.filter(({ condition, factors }) => {
    const foreign = format.inheritsConstraints ? [...factors.keys()].filter(belongsToOthers) : [];
    if (foreign.length > 0)
      warnings.push(`The constraint ${condition.text} is left out: this format does not use ${foreign.join(', ')}.`);
    return foreign.length === 0;
  });
  const factors = resolved.factors.filter(
    ({ symbol }) => reachedFactors.has(symbol) || kept.some(({ reached }) => reached.has(symbol)),
  );
  const groups = resolved.groups.map(
    (own) =>
      new ResolvedGroup(own.group, own.scope, own.model, (symbol) => {
        const definition = scope.definitions.get(symbol);
        const per = definition?.kind === 'factor' ? definition.factor.per : undefined;
        return positionOfClass(factors, symbol, per && classOf(own.group, per));
      }),
  );
  checkClassesAreDefined(resolved, all, faults);
  const constraints = kept.flatMap((constraint) =>
    boundConstraints(constraint, factors, groups, faults.add.bind(faults)),
  );
  const plan = { ...shared, format, scope, groups, factors, constraints, warnings };
  if (!format.derived) return plan;
  const grouped = withShared(plan, format.derived.shared);
  if (!grouped) {
    const remedy = 'Run simplify again on this campaign.';
    faults.add(format.layer.place, `the factors cannot be shared as they are in the format ${format.name}`, remedy);
  }
  return { ...plan, ...grouped, unshared: plan };
}

/**
 * A name that no formula reaches in any case gets a warning. It is most often a slip, such as a load left out of the
 * limit state. A cycle among such names is still a fault.
 */
export function unusedDefinitions(
  uses: readonly { scope: Scope; reached: ReadonlySet<string> }[],
  faults: Faults,
): string[] {
  const reachedSomewhere = new Set<string>();
  for (const reached of new Set(uses.map((use) => use.reached))) for (const name of reached) reachedSomewhere.add(name);
  const warnings: string[] = [];
  for (const { scope } of uses) {
    for (const [name, { place }] of scope.definitions) {
      if (reachedSomewhere.has(name)) continue;
      reachedSomewhere.add(name);
      const complainOfCycles: Complain = (at, cause, remedy, kind) => {
        if (kind === 'cycle') faults.add(at, cause, remedy);
      };
      new Resolver(scope, complainOfCycles).random({ kind: 'name', name }, place);
      warnings.push(`${name} is defined but never used (${mention(place)}).`);
    }
  }
  return warnings;
}
