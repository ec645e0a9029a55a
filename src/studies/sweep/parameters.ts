/** Each varied name stands for a setting, the target or a variable's parameter. Any other is refused. */

import type { VariableDefinition } from '../../campaign/campaign.ts';
import type { Plan } from '../../campaign/plan.ts';
import type { Definition } from '../../campaign/scope.ts';
import { letName, mention, worded } from '../../campaign/wording.ts';
import { splitClass } from '../../formula/tokens.ts';
import { PARAMETER_KEYS } from '../../probability/law.ts';
import { Faults, type Place } from '../../util/fault.ts';
import { withSuggestion } from '../../util/suggest.ts';
import { displacedBy, type SweepParameter } from './edit.ts';
import { VARY } from './grid.ts';

type Finding =
  | { readonly parameter: SweepParameter; readonly warnings: string[] }
  | { readonly cause: string; readonly remedy: string };

/** Each name has the definitions that hold in some case of these formats. */
type Definitions = ReadonlyMap<string, readonly Definition[]>;

function definitionsIn({ formats, baseline }: Plan): Definitions {
  const found = new Map<string, Map<string, Definition>>();
  for (const { scope } of [...formats, baseline].flatMap(({ groups }) => groups)) {
    for (const [name, definition] of scope.definitions) {
      found.set(name, (found.get(name) ?? new Map()).set(definition.place.path, definition));
    }
  }
  return new Map(Array.from(found, ([name, byPath]) => [name, [...byPath.values()]]));
}

function isReached({ formats, baseline }: Plan, name: string): boolean {
  return [...formats, baseline].some(({ groups, constraints }) =>
    [...groups.map(({ model }) => model), ...constraints].some(({ reached }) => reached.has(name)),
  );
}

function isSettable({ kind }: Definition): boolean {
  return kind === 'let' || kind === 'factor';
}

function variablesAmong(definitions: readonly Definition[] = []): VariableDefinition[] {
  return definitions.flatMap((definition) => (definition.kind === 'variable' ? [definition.variable] : []));
}

function argumentsOf(variables: readonly VariableDefinition[]): string[] {
  return variables.flatMap(({ origin }) => Object.keys(origin?.entry.arguments ?? {}));
}

function statedKeys(variables: readonly VariableDefinition[]): string[] {
  return [...new Set([...variables.flatMap(({ parameters }) => [...parameters.keys()]), ...argumentsOf(variables)])];
}

function paths(definitions: readonly Pick<Definition, 'place'>[]): string {
  return definitions.map(({ place }) => mention(place)).join(worded(definitions[0].place, ', ', '; '));
}

function knownNames(definitions: Definitions): string[] {
  const known = [...definitions].flatMap(([name, found]) => [
    ...(found.some(isSettable) ? [name] : []),
    ...statedKeys(variablesAmong(found)).map((key) => `${name}.${key}`),
  ]);
  return [...known, 'target'];
}

function unknown(name: string, definitions: Definitions, top: Place): Finding {
  const known = knownNames(definitions);
  return {
    cause: `${name} is not ${letName(top)}, a factor, target or a variable's parameter in the formats that are run`,
    remedy: withSuggestion(name, known, `These can be varied: ${known.join(', ')}.`),
  };
}

function findTarget({ campaign, baseline, formats }: Plan, definitions: Definitions): Finding {
  if (definitions.get('target')?.some(isSettable)) {
    return { cause: 'target is both the target β and a name that the campaign defines', remedy: 'Rename the latter.' };
  }
  const own = baseline.groups.filter(({ group }) =>
    group.layers.some((layer) => layer !== campaign.layer && 'target' in layer && layer.target !== undefined),
  );
  if (own.length === baseline.groups.length) {
    const remedy = "Remove the targets of the components or options that should follow the campaign's.";
    return { cause: 'target changes nothing: every case has a target of its own', remedy };
  }
  const matching = formats.flatMap(({ format }) => (format.match ? `format ${format.name}` : []));
  const keepers = [...own.map(({ group }) => group.description), ...matching].join('; ');
  const warnings = keepers ? [`target is varied, but these keep their own: ${keepers}.`] : [];
  return { parameter: { name: 'target', kind: 'target' }, warnings };
}

/** The warnings say where the value goes, if that is several places, and where it does not go. */
function reachWarnings(name: string, all: readonly Definition[], takes: (definition: Definition) => boolean): string[] {
  const replaced = all.filter((definition) => takes(definition) && definition.kind !== 'factor');
  const others = all.filter((definition) => !takes(definition));
  return [
    ...(replaced.length > 1 ? [`${name} takes the same value in all of ${paths(replaced)}.`] : []),
    ...(others.length > 0 ? [`${name} is not varied in ${paths(others)}, where the name is of another kind.`] : []),
  ];
}

function findParameter(name: string, variable: string, key: string, definitions: Definitions, top: Place): Finding {
  const all = definitions.get(variable) ?? [];
  const variables = variablesAmong(all);
  if (variables.length === 0) return unknown(name, definitions, top);
  if (![...PARAMETER_KEYS, ...argumentsOf(variables)].includes(key)) {
    const stated = statedKeys(variables).map((other) => `${variable}.${other}`);
    const remedy = withSuggestion(name, stated, `It states ${stated.join(', ')}.`);
    return { cause: `the variable ${variable} has no ${worded(top, 'key', 'parameter')} ${key}`, remedy };
  }
  const displaced = displacedBy(key);
  const swapped = variables.filter(({ parameters }) => displaced && parameters.has(displaced));
  const warnings = reachWarnings(name, all, ({ kind }) => kind === 'variable');
  if (swapped.length > 0) warnings.push(`${name} takes the place of ${displaced} in ${paths(swapped)}.`);
  return { parameter: { name, kind: 'parameter', variable, key }, warnings };
}

function findSetting(name: string, definitions: Definitions, top: Place): Finding {
  const all = definitions.get(name);
  if (!all) return unknown(name, definitions, top);
  if (all.some(isSettable))
    return { parameter: { name, kind: 'setting' }, warnings: reachWarnings(name, all, isSettable) };
  const keys = statedKeys(variablesAmong(all)).map((key) => `${name}.${key}`);
  return keys.length > 0
    ? { cause: `${name} is a random variable`, remedy: `Name one of its parameters: ${keys.join(', ')}.` }
    : {
        cause: `${name} is an axis of the cases`,
        remedy: `Move it from ${worded(top, 'cases to let', 'the sheet Axes to Definitions')}, to take one value at a time.`,
      };
}

function find(name: string, plan: Plan, definitions: Definitions): Finding {
  if (name === 'target') return findTarget(plan, definitions);
  if (splitClass(name) && plan.formats.some(({ factors }) => factors.some((factor) => factor.name === name)))
    return { parameter: { name, kind: 'setting' }, warnings: [] };
  const [owner, ...keys] = name.split('.');
  if (definitions.has(owner) && !isReached(plan, owner)) {
    const cause = `${name} changes nothing: no formula of the formats that are run uses ${owner}`;
    return { cause, remedy: 'Vary another name, or run another format.' };
  }
  const top = plan.campaign.layer.place;
  return keys.length > 0
    ? findParameter(name, owner, keys.join('.'), definitions, top)
    : findSetting(name, definitions, top);
}

/** Each of these names can be varied in the plan's formats. */
export function sweepableNames(plan: Plan): string[] {
  const definitions = definitionsIn(plan);
  return knownNames(definitions).filter((name) => 'parameter' in find(name, plan, definitions));
}

/** @throws {InputError} for names that cannot be varied. */
export function findSweepParameters(
  names: readonly string[],
  plan: Plan,
): { parameters: SweepParameter[]; warnings: string[] } {
  const faults = new Faults();
  const definitions = definitionsIn(plan);
  const parameters: SweepParameter[] = [];
  const warnings: string[] = [];
  for (const name of names) {
    if (plan.settings.some((setting) => setting.format === undefined && setting.name === name))
      faults.add(VARY, `${name} is both set and varied`, 'Keep one.');
    const finding = find(name, plan, definitions);
    if ('cause' in finding) faults.add(VARY, finding.cause, finding.remedy);
    else {
      parameters.push(finding.parameter);
      warnings.push(...finding.warnings);
    }
  }
  const [first, second] = parameters.filter((parameter) => parameter.kind === 'parameter');
  if (second && first.variable === second.variable && displacedBy(first.key) === second.key) {
    faults.add(VARY, `${first.name} and ${second.name} both give the scatter`, 'Vary one of them.');
  }
  faults.throwIfAny();
  return { parameters, warnings };
}
