/** A document is a tree of maps, lists and text, whatever its source. Numbers are text, so `6.10` is not `6.1`. */

import type { Faults, Place } from '../../util/fault.ts';
import type { KeyTable } from '../inner-keys.ts';
import { ANY_LAYER } from '../keys.ts';
import { cleanKey, quote, standardKey, standardWord } from '../spelling.ts';
import { worded } from '../wording.ts';

export interface MapNode {
  readonly kind: 'map';
  /** The entries keep the document's order. A value's place is that of its key. */
  readonly entries: ReadonlyMap<string, Node>;
  readonly place: Place;
}

export type Node =
  | MapNode
  | { readonly kind: 'list'; readonly items: readonly Node[]; readonly place: Place }
  | { readonly kind: 'text'; readonly text: string; readonly place: Place }
  /** Its fault has been reported. Readers pass over it, so that one slip gives one message. */
  | { readonly kind: 'refused'; readonly place: Place };

const MAX_DEPTH = 50;
const MAX_VALUES = { written: 2_500_000, aliased: 200_000 };
/** A long text counts as several values. */
const CHARACTERS_A_VALUE = 20;

/** The YAML parser needs about a kilobyte for each value, so a text is measured before it is parsed. */
const MAX_TEXT = { characters: 10_000_000, marks: 500_000 };

/** The reading ends if a text is too long, or has too many of the marks that separate values. */
export function checkTextSize(text: string, top: Place, faults: Faults): void {
  const mark = /[\n\r,[{]|[-?:] /g;
  let marks = 0;
  while (marks <= MAX_TEXT.marks && mark.test(text)) marks++;
  if (text.length <= MAX_TEXT.characters && marks <= MAX_TEXT.marks) return;
  const excess =
    text.length > MAX_TEXT.characters
      ? `${MAX_TEXT.characters} characters`
      : `${MAX_TEXT.marks} lines, keys and list items`;
  faults.add(top, `The campaign has over ${excess}`, 'Move long lists of cases into a table: { table: FILE }.');
  faults.throwIfAny();
}

export function childPlace(parent: Place, key: string | number, line: number | undefined = parent.line): Place {
  const step = typeof key === 'number' ? `[${key}]` : parent.path === '' ? key : `.${key}`;
  return { file: parent.file, line, path: parent.path + step };
}

/** All sources of a tree share the caps on size and depth, and the refusal of repeated keys. */
export class TreeBuilder {
  private readonly faults: Faults;
  private readonly counts = { written: 0, aliased: 0 };

  constructor(faults: Faults) {
    this.faults = faults;
  }

  refuse(place: Place, cause: string, remedy: string): Node {
    this.faults.add(place, cause, remedy);
    return { kind: 'refused', place };
  }

  /** This counts one value, and ends the reading once a cap is passed. */
  count(place: Place, depth: number, text: string, origin: keyof typeof MAX_VALUES = 'written'): void {
    this.counts[origin] += 1 + Math.floor(text.length / CHARACTERS_A_VALUE);
    const limit = MAX_VALUES[origin];
    if (this.counts[origin] <= limit && depth <= MAX_DEPTH) return;
    const cause = depth > MAX_DEPTH ? `is nested more than ${MAX_DEPTH} deep` : `has over ${limit} ${origin} values`;
    const remedy = 'Use fewer values, aliases and levels; layers share definitions.';
    this.faults.add(place, `The campaign ${cause}`, worded(place, remedy, 'Use fewer systems within systems.'));
    this.faults.throwIfAny();
  }

  addEntry(entries: Map<string, Node>, key: string, value: Node): void {
    const first = entries.get(key);
    if (first === undefined) entries.set(key, value);
    else {
      const where = first.place.line === undefined ? '' : `, first on line ${first.place.line}`;
      this.faults.add(value.place, `The key ${quote(key)} appears twice${where}`, 'Merge the two, or rename one.');
    }
  }
}

/** The JSON has the tree's own order of keys, which a JavaScript object would not keep for keys such as "10". */
export function toJson(node: Node, indent = ''): string {
  if (node.kind === 'refused') return 'null';
  if (node.kind === 'text') {
    const isNumber = Number.isFinite(Number(node.text)) && String(Number(node.text)) === node.text;
    return isNumber ? node.text : JSON.stringify(node.text);
  }
  if (node.kind === 'list') return `[${node.items.map((item) => toJson(item, indent)).join(', ')}]`;
  const inner = `${indent}  `;
  const lines = [...node.entries].map(([key, value]) => `\n${inner}${JSON.stringify(key)}: ${toJson(value, inner)}`);
  return `{${lines.join(',')}\n${indent}}`;
}

export function entriesOf(node: Node | undefined): [string, Node][] {
  return node?.kind === 'map' ? [...node.entries] : [];
}

/** A short form, such as `design: z`, stands for a map with one key. */
export function mapOf(key: string, value: Node): MapNode {
  return { kind: 'map', entries: new Map([[key, value]]), place: value.place };
}

/** A single value counts as a list of one. */
export function itemsOf(node: Node | undefined): readonly Node[] {
  return node === undefined ? [] : node.kind === 'list' ? node.items : [node];
}

/** This finds the value under a key in any spelling. */
export function valueAt(node: Node, key: string): Node | undefined {
  if (node.kind !== 'map') return undefined;
  return node.entries.get(key) ?? entriesOf(node).find(([typed]) => standardWord(typed, [key]))?.[1];
}

/** This gives a valid map's values under the standard spellings of a table's keys, and leaves other keys out. */
export function valuesOf(node: Node | undefined, table: KeyTable = ANY_LAYER): Partial<Record<string, Node>> {
  const entries = entriesOf(node).map(([typed, value]) => [standardKey(typed, table), value] as const);
  return Object.fromEntries(entries.filter(([key]) => Object.hasOwn(table.keys, key)));
}

const PLAIN_VALUES = 'Use plain objects, Maps, arrays, strings and finite numbers; give a formula as a string.';

/** The result is undefined for a Date, a Set or anything else whose content is not its keys. */
function pairsOf(value: object): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  return Object.prototype.toString.call(value) === '[object Object]' ? Object.entries(value) : undefined;
}

/** A key whose value is `undefined` counts as absent, as an optional property does. */
export function treeFromObject(source: unknown, top: Place, faults: Faults): Node {
  const builder = new TreeBuilder(faults);
  const ancestors = new Set<object>();

  function convert(value: unknown, place: Place): Node {
    builder.count(place, ancestors.size, typeof value === 'string' ? value : '');
    if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return { kind: 'text', text: String(value), place };
    if (typeof value !== 'object' || value === null) {
      const shown = typeof value === 'function' ? 'A function' : `The ${typeof value} value ${String(value)}`;
      return builder.refuse(place, `${shown} cannot stand in a campaign`, PLAIN_VALUES);
    }
    if (ancestors.has(value)) return builder.refuse(place, 'This object contains itself', 'Remove the cycle.');
    ancestors.add(value);
    const node = Array.isArray(value) ? convertList(value, place) : convertMap(value, place);
    ancestors.delete(value);
    return node;
  }

  function convertList(items: readonly unknown[], place: Place): Node {
    return { kind: 'list', items: Array.from(items, (item, index) => convert(item, childPlace(place, index))), place };
  }

  function convertMap(value: object, place: Place): Node {
    const pairs = pairsOf(value);
    if (pairs === undefined) return builder.refuse(place, 'This kind of object cannot be read', PLAIN_VALUES);
    const entries = new Map<string, Node>();
    for (const [key, item] of pairs) {
      if (typeof key !== 'string' && typeof key !== 'number') {
        return builder.refuse(place, 'A key of this Map is not text', 'Use strings as keys.');
      }
      const name = cleanKey(String(key));
      if (item !== undefined) builder.addEntry(entries, name, convert(item, childPlace(place, name)));
    }
    return { kind: 'map', entries, place };
  }

  return convert(source, top);
}
