/** A campaign's text is read into plain values, with gammacal's own keys in their standard spelling. */
import { AXIS, DESIGN, FACTOR, type Key, type KeyTable, SYSTEM, VARIABLE } from '../campaign/inner-keys.ts';
import { CAMPAIGN, COMPONENT, FORMAT, FORMAT_COMPONENT, OPTION } from '../campaign/keys.ts';
import type { Node } from '../campaign/read/tree.ts';
import { treeFromYaml } from '../campaign/read/yaml.ts';
import { standardKey, typedNumber } from '../campaign/spelling.ts';
import { evaluateConstant } from '../formula/lower.ts';
import { parseFormula } from '../formula/parse.ts';
import { Faults, InputError } from '../util/fault.ts';
import type { Path, Value } from './source.ts';

export type ValueMap = ReadonlyMap<string, Value>;

export function isMap(value: Value | undefined): value is ValueMap {
  return value instanceof Map;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function valueIn(value: Value | undefined, path: Path): Value | undefined {
  return path.reduce((parent: Value | undefined, step) => {
    if (typeof step === 'number') return isList(parent) ? parent[step] : undefined;
    return isMap(parent) ? parent.get(step) : undefined;
  }, value);
}

/** The order of a map counts, as the first format is the baseline. */
export function isSame(one: Value | undefined, other: Value | undefined): boolean {
  if (one === other) return true;
  if (isMap(one) && isMap(other)) return isSame([...one], [...other]);
  return (
    isList(one) && isList(other) && one.length === other.length && one.every((item, at) => isSame(item, other[at]))
  );
}

/** Under a key of these kinds stand the user's names, each with a map of this table. */
const NAMED: Partial<Record<Key['kind'], KeyTable>> = {
  variables: VARIABLE,
  factors: FACTOR,
  axes: AXIS,
  options: OPTION,
  components: COMPONENT,
  formats: FORMAT,
  formatComponents: FORMAT_COMPONENT,
  elements: SYSTEM,
};
const UNNAMED: Partial<Record<Key['kind'], KeyTable>> = { design: DESIGN, limitState: SYSTEM };

/** A map at this path takes its keys from the table. There is none where the keys are the user's own names. */
export function tableAt(path: Path, table: KeyTable = CAMPAIGN): KeyTable | undefined {
  if (path.length === 0) return table;
  if (!Object.hasOwn(table.keys, path[0])) return undefined;
  const key = table.keys[path[0]];
  const named = NAMED[key.kind];
  if (named) return path.length > 1 ? tableAt(path.slice(2), named) : undefined;
  const inner = UNNAMED[key.kind] ?? ('table' in key ? key.table : undefined);
  return inner && tableAt(path.slice(1), inner);
}

/** A second spelling of one key stays as typed, for the reader to refuse. */
export function standardKeys(typed: readonly string[], path: Path): string[] {
  const table = tableAt(path);
  if (!table) return [...typed];
  const taken = new Set(typed);
  return typed.map((key) => {
    const standard = standardKey(key, table);
    return taken.has(standard) ? key : taken.add(standard) && standard;
  });
}

export function childrenOf(node: Node, path: Path): [step: string | number, child: Node][] {
  if (node.kind !== 'map') return node.kind === 'list' ? [...node.items.entries()] : [];
  const keys = standardKeys([...node.entries.keys()], path);
  return [...node.entries.values()].map((child, at) => [keys[at], child]);
}

function toValue(node: Node, path: Path): Value {
  if (node.kind === 'text') return node.text;
  const children = childrenOf(node, path).map(([step, child]) => [`${step}`, toValue(child, [...path, step])] as const);
  return node.kind === 'list' ? children.map(([, child]) => child) : new Map(children);
}

/** The tree has every value's line. It is undefined where the text is too large to read. */
export function readTree(text: string, faults: Faults = new Faults()): Node | undefined {
  try {
    return treeFromYaml(text, { path: '' }, faults);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The result is undefined unless the whole text is read as a map. A text of comments alone is an empty one. */
export function readValues(text: string): ValueMap | undefined {
  if (text.split('\n').every((line) => /^\s*(?:#|$)/.test(line))) return new Map();
  const faults = new Faults();
  const tree = readTree(text, faults);
  return tree?.kind === 'map' && faults.count === 0 ? (toValue(tree, []) as ValueMap) : undefined;
}

/** A number may be typed as a campaign takes one: `0,05`, `5 %` or `1/12`. Anything else gives NaN. */
export function numberIn(text: string): number {
  const typed = typedNumber(text);
  if (typed) return 'value' in typed ? typed.value : Number.NaN;
  const parsed = parseFormula(text);
  return (parsed.ok ? evaluateConstant(parsed.value) : undefined) ?? Number.NaN;
}
