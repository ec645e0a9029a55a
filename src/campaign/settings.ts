/** A run can set the values of factors and `let` names: `NAME` in every format, and `FORMAT:NAME` in one. */

import { slotsOf } from '../formula/expression.ts';
import { splitClass, symbolIn } from '../formula/tokens.ts';
import type { Faults, Place } from '../util/fault.ts';
import { didYouMean, withSuggestion } from '../util/suggest.ts';
import type { Campaign, Format } from './campaign.ts';
import type { Constraint } from './constraints.ts';
import type { PlannedFactor } from './factors.ts';
import type { ResolvedGroup } from './resolved-group.ts';
import type { Scope } from './scope.ts';
import { cleanKey, quote, withKnownMu } from './spelling.ts';
import { letName } from './wording.ts';

export interface Setting {
  /** A setting without a format holds in all of them. */
  readonly format?: string;
  readonly name: string;
  readonly value: number;
}

export interface SettingUse {
  /** In a calibration, a free factor that is set to its stated value is still a change, since it becomes fixed. */
  readonly calibrates?: boolean;
  /** A sweep sets the names that it varies, and these are meant for every format. */
  readonly varied?: readonly string[];
}

/** A format's names are known before its plan is finished. */
interface NamedFormat {
  readonly format: Format;
  readonly scope: Scope;
  readonly groups: readonly { readonly scope: Scope }[];
  readonly factors: readonly PlannedFactor[];
}

/** The warnings on settings need this much of a `FormatPlan`. */
interface PlannedFormat extends NamedFormat {
  readonly groups: readonly ResolvedGroup[];
  readonly constraints: readonly Constraint[];
}

interface PlannedRun {
  readonly campaign: Campaign;
  readonly baseline: PlannedFormat;
  readonly formats: readonly PlannedFormat[];
  readonly settings: readonly Setting[];
}

const SET = { path: '--set' };

/** A name holds no colon outside the brackets of a class, so the last colon ends the format, whatever the format is called. */
export function splitKey(key: string): Omit<Setting, 'value'> {
  const colon = key.replace(/\[[^[]*\]\s*$/, '').lastIndexOf(':');
  const name = cleanKey(key.slice(colon + 1));
  return colon < 0 ? { name } : { format: cleanKey(key.slice(0, colon)), name };
}

export function keyOf({ format, name }: Omit<Setting, 'value'>): string {
  return format === undefined ? name : `${format}:${name}`;
}

/** Double quotes are read alike by the shells of Unix and Windows, unless the text has something to expand. */
export function shellWord(text: string): string {
  if (/^[\p{L}\p{N}_.:=+-]+$/u.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

export function readSettings({ names }: Campaign, set: Readonly<Record<string, number>> = {}): Setting[] {
  return Object.entries(set).map(([key, value]) => {
    const { format, name } = splitKey(key);
    const symbol = symbolIn(name);
    return { format, name: withKnownMu(symbol, names) + name.slice(symbol.length), value };
  });
}

/** A setting names a format by this. */
function ownerOf({ name, derived }: Format): string {
  return derived?.from ?? name;
}

/** A format's own setting wins over a general one, even if that is for one class of the factor. */
export function settingsIn(format: Format, settings: readonly Setting[]): Map<string, number> {
  const own = settings.filter((setting) => setting.format === ownerOf(format));
  const general = settings.filter(
    (setting) => setting.format === undefined && !own.some(({ name }) => name === symbolIn(setting.name)),
  );
  return new Map([...general, ...own].map(({ name, value }) => [name, value]));
}

export function formatRemedy(name: string, formats: readonly string[]): string {
  return didYouMean(name, formats) || `The formats are: ${formats.join(', ')}.`;
}

/** `place` is any in the campaign. */
export function checkSettings(
  settings: readonly Setting[],
  formats: readonly NamedFormat[],
  place: Place,
  faults: Faults,
): void {
  for (const setting of settings) {
    const { format, name, value } = setting;
    const key = keyOf(setting);
    const own = formats.filter((other) => format === undefined || other.format.name === format);
    if (own.length === 0) {
      const names = formats.map((other) => other.format.name);
      faults.add(SET, `there is no format ${quote(format ?? '')}`, formatRemedy(format ?? '', names));
      continue;
    }
    const settable = new Set<string>();
    for (const { scope } of own.flatMap((other) => [other, ...other.groups]))
      for (const [defined, { kind }] of scope.definitions)
        if (kind === 'let' || kind === 'factor') settable.add(defined);
    for (const factor of own.flatMap(({ factors }) => factors)) settable.add(factor.name);
    const siblings = [...settable].filter((other) => splitClass(other) && symbolIn(other) === symbolIn(name));
    if (!settable.has(name) && siblings.length > 0) {
      const remedy = withSuggestion(name, siblings, `Its factors are ${siblings.join(', ')}.`);
      faults.add(SET, `${name} is not one of the factors of ${symbolIn(name)}`, remedy);
    } else if (!settable.has(name)) {
      const cause = `${name} is neither a factor nor ${letName(place)}${format === undefined ? '' : ` in format ${format}`}`;
      faults.add(SET, cause, didYouMean(name, settable) || `These can be set: ${[...settable].join(', ') || 'none'}.`);
    } else if (!Number.isFinite(value)) {
      faults.add(SET, `the value for ${key} is not a finite number`, `Write, say, ${key}=1.5.`);
    } else if (settings.findLast((other) => keyOf(other) === key)?.value !== value) {
      faults.add(SET, `${key} is set twice`, 'Keep one.');
    }
  }
}

/** In these scopes a setting replaces the name's definition, and the format's formulas reach it. */
function usesOf({ groups, constraints, scope, factors }: PlannedFormat, name: string): Scope[] {
  if (splitClass(name)) return factors.some((factor) => factor.name === name) ? [scope] : [];
  return [
    ...groups.filter(({ model }) => model.reached.has(name)).map((group) => group.scope),
    ...(constraints.some(({ reached }) => reached.has(name)) ? [scope] : []),
  ].filter(({ definitions }) => ['let', 'factor'].includes(definitions.get(name)?.kind ?? ''));
}

function isChanged({ definitions }: Scope, { name, value }: Setting, calibrates = false): boolean {
  const definition = definitions.get(symbolIn(name));
  if (definition?.kind === 'factor') {
    const { factor } = definition;
    const label = splitClass(name)?.label;
    const classes = factor.per?.classes;
    const stated = label === undefined ? [factor, ...(classes?.values() ?? [])] : [classes?.get(label) ?? factor];
    return stated.some((own) => own.value !== value || (calibrates && !!own.range));
  }
  const stated = definition?.kind === 'let' ? definition.stated.syntax : undefined;
  return stated !== undefined && (stated.kind !== 'number' || stated.value !== value);
}

/** The reference is the baseline at its stated factors, so only a `let` name can move it. */
function movedReferences({ campaign, baseline }: PlannedRun, setting: Setting): string[] {
  const enters = ({ scope, model }: ResolvedGroup, result: 'beta' | 'amount'): boolean => {
    const { inputs, checks, design, amount, reliability } = model;
    const input = inputs.find(({ source }) => source.kind === 'let' && source.name === setting.name);
    if (!input || !isChanged(scope, setting)) return false;
    const designing = [...checks.map(({ margin }) => margin), design?.min ?? [], design?.max ?? []].flat();
    const own = result === 'beta' ? reliability.parameters : amount && [amount];
    return own !== undefined && slotsOf([...designing, ...own]).has(input.slot);
  };
  const { groups } = baseline;
  const isMatched = campaign.match && groups.some(({ scope }) => scope.target === undefined);
  return [
    ...(isMatched && groups.some((group) => enters(group, 'beta')) ? ['the matched target'] : []),
    ...(groups.some((group) => enters(group, 'amount')) ? ['the reference for material'] : []),
  ];
}

function warningsOn(setting: Setting, plan: PlannedRun, { calibrates, varied = [] }: SettingUse): string[] {
  const { format, name, value } = setting;
  const { baseline, formats, settings } = plan;
  const hasOwn = (other: PlannedFormat): boolean =>
    settings.some((own) => own.format === ownerOf(other.format) && own.name === name);
  const takes = (other: PlannedFormat): boolean =>
    (format === undefined ? !hasOwn(other) : format === ownerOf(other.format)) && usesOf(other, name).length > 0;
  const others = formats.filter((other) => other !== baseline);
  const references = takes(baseline) && others.length > 0 ? movedReferences(plan, setting) : [];

  if (!formats.some(takes) && references.length === 0) {
    if (format !== undefined) {
      const isRun = formats.some((other) => ownerOf(other.format) === format);
      return [
        `${name} was set for format ${format}, ${isRun ? 'but none of its formulas uses it' : 'which was not run'}.`,
      ];
    }
    return formats.some((other) => usesOf(other, name).length > 0)
      ? [`The general value of ${name} is not used: each format that was run and uses it has been given its own.`]
      : [`${name} was set, but no formula of the formats that were run uses it.`];
  }
  if (format === undefined && varied.includes(name)) return [];

  const today = `the baseline, format ${baseline.format.name}`;
  const moved = references.join(' and ');
  const other = others.find(takes);
  if (!other) return moved ? [`Setting ${name} in ${today}, also moves ${moved} of the other formats.`] : [];
  const changesColumn =
    formats.includes(baseline) &&
    takes(baseline) &&
    usesOf(baseline, name).some((scope) => isChanged(scope, setting, calibrates));
  if (!changesColumn && !moved) return [];
  const flag = `--set ${shellWord(`${keyOf({ format: ownerOf(other.format), name })}=${value}`)}`;
  return [
    `Setting ${name} also changes ${today}${moved && `, and with it ${moved}`}. To set it in one format alone, name the format: ${flag}.`,
  ];
}

/** A setting gets a warning if it does nothing, or if it changes today's code along with other formats. */
export function settingWarnings(plan: PlannedRun, use: SettingUse): string[] {
  return plan.settings.flatMap((setting) => warningsOn(setting, plan, use));
}
