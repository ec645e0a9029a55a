/** Two campaigns are walked side by side, and each input is chosen from one of them. The same walk lists what differs. */
import { normalised } from '../../campaign/cases.ts';
import { fieldName, KEY_ENTRIES } from '../../campaign/keys.ts';
import { meaningOf, wordsOf } from './meaning.ts';

export type Path = readonly string[];

export interface About<Value> {
  /** `other` is the other side's value. */
  words?(value: Value, other?: Value): string;
  meaning?(value: Value): string;
  /** Inputs that differ and share one of these tags only make sense together. */
  readonly ties?: readonly string[];
  /** The input defines this name, or states this key, in its layer. */
  readonly defines?: string;
  /** No number of a result depends on the input. */
  readonly isIdle?: boolean;
  readonly source?: string;
}

/** The answer is `a` or `b`. A side that lacks the input has undefined. */
export type Choose = <Value>(path: Path, a: Value, b: Value, about?: About<NonNullable<Value>>) => Value;

/** A name may hold a full stop, so a path is not known by its text. */
export function keyOf(path: Path): string {
  return JSON.stringify(path);
}

/** The names of `first` keep their order, and each other name follows the one before it in `second`. */
export function mergedOrder(first: Iterable<string>, second: Iterable<string>): string[] {
  const followers = new Map<string | undefined, string[]>([[undefined, []]]);
  for (const name of first) followers.set(name, [name]);
  let last = followers.get(undefined);
  for (const name of second) {
    if (followers.has(name)) last = followers.get(name);
    else last?.push(name);
  }
  return [...followers.values()].flat();
}

export function byName<Item extends { readonly name: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

/** `blend` is asked about each name of either map, and leaves one out by giving undefined. */
export function blendMaps<Key extends string, Item>(
  a: ReadonlyMap<Key, Item>,
  b: ReadonlyMap<Key, Item>,
  blend: (name: Key, a: Item | undefined, b: Item | undefined) => Item | undefined,
  order: readonly string[] = mergedOrder(a.keys(), b.keys()),
): Map<Key, Item> {
  const all = (order as Key[]).map((name) => [name, blend(name, a.get(name), b.get(name))] as const);
  return new Map(all.filter((entry): entry is [Key, Item] => entry[1] !== undefined));
}

const KEY_NAMES = new Map(KEY_ENTRIES.map(([name]): [string, string] => [fieldName(name), name]));

/** Each field that is not `handled` elsewhere is one input, so that no key of a campaign can be overlooked. */
export function blendFields<Item extends object>(
  choose: Choose,
  path: Path,
  a: Item,
  b: Item,
  handled: readonly (keyof Item)[],
): Item {
  const fields = (Object.keys({ ...a, ...b }) as (keyof Item & string)[]).filter((field) => !handled.includes(field));
  const chosen = fields.map((field) => {
    const key = KEY_NAMES.get(field) ?? field;
    return [field, choose([...path, key], a[field], b[field], { defines: key })];
  });
  return { ...a, ...Object.fromEntries(chosen) };
}

/**
 * Components and options have weights that count only as shares of their sum. So weights that changed are one change,
 * with the items that came or went. An item that came where another went may be the same one under another name.
 */
export function blendWeighted<Item extends { readonly name: string; readonly weight: number }>(
  choose: Choose,
  path: Path,
  [a, b]: readonly (readonly Item[])[],
  blend: (path: Path, a: Item, b: Item) => Item,
): Item[] {
  const [inA, inB] = [byName(a), byName(b)];
  const common = [...inA.keys()].filter((name) => inB.has(name));
  const isAlike = common.length === a.length && common.length === b.length;
  const [before, after] = [inA, inB].map((items) => {
    const weights = common.map((name) => items.get(name)?.weight ?? 0);
    return meaningOf(isAlike ? normalised(weights) : weights);
  });
  const ties = before !== after || (a.length > common.length && b.length > common.length) ? [keyOf(path)] : [];
  const words = ({ weight }: Item): string => `present, weight ${wordsOf(weight)}`;
  const blended = blendMaps(inA, inB, (name, one, other) => {
    const at = [...path, name];
    if (!one || !other) return choose(at, one, other, { ties: [...ties, keyOf(at)], words, meaning: words });
    const weight = before === after ? one.weight : choose([...at, 'weight'], one.weight, other.weight, { ties });
    return { ...blend(at, one, other), weight };
  });
  return [...blended.values()];
}
