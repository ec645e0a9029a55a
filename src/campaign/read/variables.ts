/** This file reads random variables, their correlations, and `use:` in a variable or in the target. */

import { convertBeta, type Entry, isTarget, remarksOn, type VariableEntry, years } from '../../catalog/entry.ts';
import { inherit } from '../../catalog/override.ts';
import { evaluateConstant } from '../../formula/lower.ts';
import { parseFormula } from '../../formula/parse.ts';
import { referencesOf } from '../../formula/syntax.ts';
import { type FamilyName, PARAMETER_KEYS, type ParameterKey } from '../../probability/law.ts';
import { parameterFaults } from '../../probability/variable/parameter-faults.ts';
import { withSuggestion } from '../../util/suggest.ts';
import type { Correlation, Formula, VariableDefinition } from '../campaign.ts';
import { formulaKeys, PULSES, VARIABLE } from '../inner-keys.ts';
import { cite, type Provenance } from '../provenance.ts';
import { quote } from '../spelling.ts';
import { addPeriod, mention, worded } from '../wording.ts';
import type { Fields, Reader } from './reader.ts';
import type { MapNode, Node } from './tree.ts';

const PAIR = '[A, B, 0.5]';

export function readVariable(reader: Reader, node: Node, name: string): VariableDefinition | undefined {
  if (node.kind === 'map' && node.entries.has('use')) return readUsedVariable(reader, node);
  const fields = reader.fields(node, VARIABLE);
  const dist = reader.family(reader.required(fields, 'dist'));
  const { keys, parameters } = readParameters(reader, fields);
  if (dist === undefined || !fields.complete) return undefined;
  checkParameters(reader, fields, dist, keys);
  const [mean, cov] = (['mean', 'cov'] as const).map((key) => parameters.get(key)?.syntax);
  if (mean?.kind === 'number' && mean.value === 0 && cov && !(cov.kind === 'number' && cov.value === 0)) {
    reader.warnings.push(
      `${mention(node.place, name)} has the mean 0, so its cov gives no scatter and it is a constant. Give sd if it varies.`,
    );
  }
  return { dist, parameters, period: reader.value(fields, 'max_period'), place: node.place };
}

function readCorrelation(reader: Reader, node: Node): Correlation | undefined {
  const items = reader.list(node, PAIR);
  if (items === undefined) return undefined;
  if (items.length !== 3) {
    const remedy = `Write two variables and a coefficient with a decimal point, not a comma: ${PAIR}.`;
    return reader.refuse(node, `A correlation has three entries, not ${items.length}`, remedy);
  }
  const [first, second] = items.slice(0, 2).map((item) => {
    const typed = reader.name(item, 'the name of a variable');
    const name = typed && reader.names.asDefined(typed);
    if (name !== undefined) reader.names.use({ kind: 'name', name }, item.place);
    return name;
  });
  const coefficient = reader.formula(items[2]);
  if (first === undefined || second === undefined || coefficient === undefined) return undefined;
  if (first === second)
    return reader.refuse(node, `${first} is correlated with itself`, 'Name two different variables.');
  return { first, second, coefficient, place: node.place };
}

/** An empty list is allowed: it removes the correlations of an earlier layer. */
export function readCorrelations(reader: Reader, node: Node): Correlation[] | undefined {
  const items = reader.list(node, `[${PAIR}, …]`);
  if (items === undefined) return undefined;
  if (items.length > 0 && items.every((item) => item.kind === 'text')) {
    return reader.refuse(node, 'Each correlation is a list of its own', `Write [${PAIR}], with two pairs of brackets.`);
  }
  const pairs = new Map<string, Correlation>();
  for (const correlation of items.flatMap((item) => readCorrelation(reader, item) ?? [])) {
    const pair = [correlation.first, correlation.second].sort().join(' and ');
    if (pairs.has(pair))
      reader.refuse(correlation, `The correlation of ${pair} is given twice`, 'Keep one of the two.');
    pairs.set(pair, correlation);
  }
  return [...pairs.values()];
}

type VariableFields = Fields<typeof VARIABLE>;

const CHAR_WORDS = ['mean', 'sd'];

/** `keys` also holds those whose formula was refused. */
function readParameters(
  reader: Reader,
  { values }: VariableFields,
): { keys: ParameterKey[]; parameters: Map<ParameterKey, Formula> } {
  const nodes = new Map<ParameterKey, Node | undefined>();
  for (const stated of Object.keys(values))
    for (const key of PARAMETER_KEYS) if (key === stated) nodes.set(key, values[key]);
  const pulses = values.pulses && reader.fields(values.pulses, PULSES);
  if (pulses) for (const key of ['rate', 'duration'] as const) nodes.set(`pulses.${key}`, reader.required(pulses, key));
  const keys = [...nodes.keys()];
  const parameters = new Map<ParameterKey, Formula>();
  for (const key of keys) {
    const formula = reader.formula(nodes.get(key), { words: key === 'char' ? CHAR_WORDS : [] });
    if (formula) parameters.set(key, formula);
  }
  return { keys, parameters };
}

function checkParameters(
  reader: Reader,
  fields: VariableFields,
  dist: FamilyName,
  keys: readonly ParameterKey[],
): void {
  for (const { key, cause, remedy } of parameterFaults(dist, new Set(keys))) {
    reader.refuse(Object.entries(fields.values).find(([stated]) => stated === key)?.[1] ?? fields, cause, remedy);
  }
}

/** Beside `use`, a typed `char` is a rule if it is written in `mean` or `sd`, and no other typed key defines it. */
export function isCharRule(char: Formula | undefined, isTyped: (key: 'bias' | 'fractile') => boolean): boolean {
  if (char === undefined || isTyped('bias') || isTyped('fractile')) return false;
  return referencesOf(char.syntax).some(({ kind, name }) => kind === 'name' && CHAR_WORDS.includes(name));
}

function lookUp(
  reader: Reader,
  node: Node | undefined,
  kind: Provenance['kind'],
): { id: string; entry: Entry } | undefined {
  const typed = reader.name(node, 'the id of a catalogue entry');
  if (node === undefined || typed === undefined) return undefined;
  const { entries } = reader.catalogue;
  const id = entries.has(typed) ? typed : typed.replace(/[−\p{Pd}]/gu, '-');
  const fits = (entry: Entry): boolean => isTarget(entry) === (kind === 'target');
  const entry = entries.get(id);
  if (entry && fits(entry)) return { id, entry };
  const listing = 'The command gammacal models lists the entries.';
  if (entry) return reader.refuse(node, `${id} is not a ${kind}`, `Name a ${kind} here. ${listing}`);
  const known = [...entries].flatMap(([other, candidate]) => (fits(candidate) ? other : []));
  return reader.refuse(node, `There is no ${kind} ${quote(id)} in the catalogue`, withSuggestion(id, known, listing));
}

/** The result is the text of each argument, or undefined where one is missing or refused. */
function readArguments(
  reader: Reader,
  node: MapNode,
  id: string,
  entry: VariableEntry,
): Map<string, string> | undefined {
  const declared = Object.entries(entry.arguments ?? {});
  const values = new Map<string, string>();
  for (const [name, { meaning, default: fallback }] of declared) {
    const stated = node.entries.get(name);
    const text = stated ? reader.formula(stated)?.text : fallback?.toString();
    if (text !== undefined) values.set(name, text);
    else if (!stated) {
      const [what, where] = [worded(node.place, 'key', 'argument'), `in a column headed "argument ${name}"`];
      const remedy = `Add ${name} ${worded(node.place, 'beside use', where)}: ${meaning}.`;
      reader.refuse(node, `${id} needs the ${what} "${name}"`, remedy);
    }
  }
  return values.size === declared.length ? values : undefined;
}

/** A parameter that the entry gives becomes a plain number where it depends on no name. */
function derivedFormula(reader: Reader, node: Node, key: string, text: string): Formula | undefined {
  const parsed = parseFormula(text);
  if (!parsed.ok) return reader.refuse(node, parsed.cause, parsed.remedy);
  const value = evaluateConstant(parsed.value);
  if (value === undefined) return { text, syntax: parsed.value, place: node.place, isDerived: true };
  if (Number.isFinite(value)) return { text: String(value), syntax: { kind: 'number', value }, place: node.place };
  return reader.refuse(node, `The entry's ${key} is not a finite number here`, 'Check the values beside use.');
}

/** A variable's keys include the arguments of the entry that it uses. */
export function variableKeys(entry: Entry | undefined): typeof VARIABLE {
  if (!entry || isTarget(entry)) return VARIABLE;
  const meanings = Object.entries(entry.arguments ?? {}).map(([name, { meaning }]) => [name, meaning]);
  return {
    ...VARIABLE,
    keys: { ...VARIABLE.keys, ...formulaKeys<string>(Object.fromEntries(meanings)) },
    base: VARIABLE,
  };
}

/** Where the entry's `char` or `mean` is an omitted argument, such as `nominal`, that key alone supplies it. */
function withArgumentFromLocation(node: MapNode, entry: VariableEntry): MapNode {
  const [key, other] = (['char', 'mean', 'bias', 'fractile'] as const).filter((location) => node.entries.has(location));
  const name = other === undefined && (key === 'char' || key === 'mean') ? String(entry[key]) : '';
  const value = node.entries.get(key);
  const isRule =
    value?.kind === 'text' && CHAR_WORDS.some((word) => new RegExp(`(?<![.\\p{L}])${word}\\b`, 'u').test(value.text));
  if (!Object.hasOwn(entry.arguments ?? {}, name) || node.entries.has(name) || isRule) return node;
  return {
    ...node,
    entries: new Map(Array.from(node.entries, ([stated, item]) => [stated === key ? name : stated, item])),
  };
}

function readUsedVariable(reader: Reader, stated: MapNode): VariableDefinition | undefined {
  const { id, entry } = lookUp(reader, stated.entries.get('use'), 'variable') ?? {};
  if (!id || !entry || isTarget(entry)) return undefined;
  const node = withArgumentFromLocation(stated, entry);
  const fields = reader.fields(node, variableKeys(entry));
  const dist = fields.values.dist ? reader.family(fields.values.dist) : entry.dist;
  const { keys, parameters } = readParameters(reader, fields);
  const values = readArguments(reader, node, id, entry);
  if (!dist || !values || !fields.complete || parameters.size < keys.length) return undefined;

  const charIsRule = isCharRule(parameters.get('char'), (key) => parameters.has(key));
  const typed = Object.fromEntries(Array.from(parameters, ([key, { text }]) => [key, text]));
  const inherited = inherit(entry, { dist, parameters: typed, charIsRule, arguments: values });
  if ('cause' in inherited) return reader.refuse(node, `${id} ${inherited.cause}`, inherited.remedy);
  for (const [key, text] of Object.entries(inherited.parameters)) {
    const formula = derivedFormula(reader, node, key, text);
    if (!formula) return undefined;
    parameters.set(key as ParameterKey, formula);
  }
  checkParameters(reader, fields, dist, [...parameters.keys()]);

  const given = new Set(node.entries.keys());
  if (charIsRule || given.has('bias') || (given.has('mean') && given.has('char'))) given.add('fractile');
  reader.sources.push({
    kind: 'variable',
    path: node.place.path,
    ...cite(id, entry),
    overrides: { ...(fields.values.dist && { dist }), ...typed },
    arguments: Object.fromEntries(values),
    notes: remarksOn(entry, given),
  });
  const period = reader.value(fields, 'max_period') ?? entry.period;
  return { dist, parameters, period, place: node.place, origin: { id, entry } };
}

/** The target β is for the campaign's period. Without a `period`, the entry's own holds. */
export function readUsedTarget(
  reader: Reader,
  use: Node,
  convert: boolean,
  period: number | undefined,
): number | undefined {
  const { id, entry } = lookUp(reader, use, 'target') ?? {};
  if (!id || !entry || !isTarget(entry)) return undefined;
  if (convert && period === undefined) {
    return reader.refuse(use, 'There is no period to convert the target to', addPeriod(use.place));
  }
  let { beta } = entry;
  const notes = entry.note ? [entry.note] : [];
  if (period !== undefined && period !== entry.period) {
    beta = convertBeta(entry.beta, entry.period, period);
    if (!convert) {
      const cause = `${id} is for a period of ${years(entry.period)}, but the campaign's period is ${years(period)}`;
      const converted = worded(use.place, 'convert: true', 'true for "target convert" (sheet Settings)');
      const remedy = `Choose a target for ${years(period)}, or add ${converted}, which gives β = ${beta.toFixed(3)} by Φ(βn) = Φ(β1)ⁿ.`;
      return reader.refuse(use, cause, remedy);
    }
    notes.push(
      `β = ${Number(entry.beta.toFixed(4))} for ${years(entry.period)} is converted to ${beta.toFixed(4)} for ${years(period)} by Φ(βn) = Φ(β1)ⁿ, which takes the periods as independent.`,
    );
  }
  const overrides: Record<string, string> = convert ? { convert: 'true' } : {};
  reader.sources.push({ kind: 'target', path: 'target', ...cite(id, entry), overrides, arguments: {}, notes });
  return beta;
}
