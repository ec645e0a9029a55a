/**
 * A text is rewritten to hold other values. Whatever is unchanged is copied letter for letter, with its comments.
 * An anchor whose value changes moves to its first alias, so that no other place changes with it.
 */
import * as yaml from 'yaml';
import { mendPasted } from '../../campaign/read/pasted.ts';
import { cleanKey } from '../../campaign/spelling.ts';
import type { Path, Value } from '../source.ts';
import { isList, isMap, isSame, standardKeys, type ValueMap, valueIn } from '../values.ts';
import { type Dialect, type Slot, Writer } from './write.ts';

type Node = yaml.ParsedNode;
type Collection = yaml.YAMLMap.Parsed | yaml.YAMLSeq.Parsed;
type Step = string | number;

/** An entry of a collection has these offsets: its key or dash, the end of its key, the end of its colon or dash, its end. */
interface Entry {
  readonly step: Step;
  readonly node: Node | null;
  readonly start: number;
  readonly keyEnd: number;
  readonly opening: number;
  readonly end: number;
}

/** The entry with this step is to hold the value, and takes its text from an earlier one if there is one. */
type Planned = readonly [step: Step, value: Value, earlier?: Entry];

const MERGE = '<<';
/** An anchor may follow comments and a tag, and an & within a comment is none. */
const ANCHOR = /^((?:\s|#.*\n|!\S+\s)*?) ?&\S+/;
const COMMENT = /#|\/[/*]/;

function isEmpty(node: Node | null): node is null {
  return node === null || node.range[0] === node.range[1];
}

/** Equal items are paired first, from both ends inwards, and the rest in their order. */
function pairItems(before: readonly Value[], after: readonly Value[]): (number | undefined)[] {
  const free = new Set(before.keys());
  const pairs: (number | undefined)[] = after.map(() => undefined);
  const pair = (find: (at: number) => number | undefined): void => {
    for (const at of after.keys()) {
      const found = pairs[at] === undefined ? find(at) : undefined;
      if (found !== undefined && free.delete(found)) pairs[at] = found;
    }
  };
  const shift = before.length - after.length;
  pair((at) => (isSame(before[at], after[at]) ? at : undefined));
  pair((at) => (isSame(before[at + shift], after[at]) ? at + shift : undefined));
  pair((at) => (before.length > 200 ? undefined : [...free].find((from) => isSame(before[from], after[at]))));
  pair(() => free.values().next().value);
  return pairs;
}

class Rewriter {
  /** The parser reads `source`. Copies come from `typed`, which has the same offsets and the user's own letters. */
  private readonly source: string;
  private readonly typed: string;
  private readonly document: yaml.Document.Parsed;
  private readonly writer: Writer;
  private readonly renamed: readonly [from: Path, to: Path] | undefined;
  private readonly targets = new Map<yaml.Alias, unknown>();
  /** In the text written so far, each anchor has the value that this node had. */
  private readonly anchors = new Map<string, unknown>();

  constructor(text: string, dialect: Dialect, renamed?: readonly [Path, Path]) {
    this.source = mendPasted(text);
    const lines = text.split('\n');
    this.typed = this.source
      .split('\n')
      .map((line, at) => (lines[at]?.length === line.length ? lines[at] : line))
      .join('\n');
    this.document = yaml.parseDocument(this.source, { schema: 'failsafe', uniqueKeys: false, keepSourceTokens: true });
    this.writer = new Writer(dialect);
    this.renamed = renamed;
    const anchored = new Map<string, unknown>();
    yaml.visit(this.document, {
      Alias: (_, alias) => void this.targets.set(alias, anchored.get(alias.source)),
      Value: (_, node) => void (node.anchor && anchored.set(node.anchor, node)),
    });
  }

  text(before: ValueMap, after: ValueMap): string {
    const root = this.document.contents;
    if (!yaml.isMap(root)) {
      const lines = Array.from(after, ([key, value]) =>
        this.writer.entry(value, { path: [key], column: 0, isFlow: false }),
      );
      return `${this.typed.replace(/(?<=[^\n])$/, '\n')}${lines.join('\n')}\n`;
    }
    const [start, end] = [root.range[0], root.flow ? root.range[1] : this.lineEnd(this.endOf(root))];
    const slot = { path: [], column: 0, isFlow: !!root.flow };
    const middle = root.flow ? this.flow(root, before, after, slot) : this.block(root, before, after, slot, start);
    return this.typed.slice(0, start) + middle + this.typed.slice(end);
  }

  private lineEnd(offset: number): number {
    const end = this.source.indexOf('\n', offset);
    return end < 0 ? this.source.length : end;
  }

  /** The parser's range of a block takes in the line break and the comments after it, and this end does not. */
  private endOf(node: Node): number {
    if (yaml.isCollection(node) && !node.flow) return this.entriesOf(node, []).at(-1)?.end ?? node.range[1];
    return node.range[0] + this.source.slice(node.range[0], node.range[1]).trimEnd().length;
  }

  private entriesOf(collection: Collection, path: Path): Entry[] {
    const entry = (step: Step, node: Node | null, start: number, keyEnd: number, opening: number): Entry => {
      const end = isEmpty(node) ? opening : this.endOf(node);
      return { step, node, start, keyEnd, opening, end: collection.flow ? end : this.lineEnd(end) };
    };
    if (yaml.isMap(collection)) {
      const keys = standardKeys(
        collection.items.map(({ key }) => cleanKey((key as yaml.Scalar.Parsed).source)),
        path,
      );
      return collection.items.map(({ key, value, srcToken }, at) => {
        const colon = srcToken?.sep?.find(({ type }) => type === 'map-value-ind');
        return entry(keys[at], value, key.range[0], key.range[1], colon ? colon.offset + 1 : key.range[1]);
      });
    }
    const tokens = (collection.srcToken as yaml.CST.BlockSequence | yaml.CST.FlowCollection).items;
    return collection.items.map((node, at) => {
      const mark = tokens[at].start.find(({ type }) => ['seq-item-ind', 'anchor', 'tag'].includes(type));
      const start = mark?.offset ?? node.range[0];
      return entry(at, node, start, start, collection.flow ? start : start + 1);
    });
  }

  /** This gives a node's value with its keys as typed, and `<<` as a key like any other. */
  private typedValue(node: unknown): Value {
    if (yaml.isAlias(node)) return this.typedValue(this.targets.get(node));
    if (yaml.isSeq(node)) return node.items.map((item) => this.typedValue(item));
    if (!yaml.isMap(node)) return yaml.isScalar(node) ? (node.source ?? '') : '';
    return new Map(node.items.map(({ key, value }) => [this.typedValue(key) as string, this.typedValue(value)]));
  }

  /** A merge stays while all that it brings is still wanted, in its order. A key that differs is then stated beside it. */
  private plan(entries: readonly Entry[], before: Value, after: Value, path: Path): Planned[] {
    if (isList(before) && isList(after))
      return pairItems(before, after).map((from, at) => [at, after[at], entries[from ?? -1]]);
    const own = new Map(entries.map((entry) => [entry.step, entry]));
    const [from, to] = this.renamed ?? [[], []];
    const isRenamed = (key: string): boolean => JSON.stringify([...path, key]) === JSON.stringify(to);
    const planned = Array.from(after as ValueMap, ([key, value]): Planned => {
      return [key, value, own.get(isRenamed(key) ? from[from.length - 1] : key)];
    });
    const keys = [...(before as ValueMap).keys()];
    if (!own.has(MERGE) || keys.some((key, at) => planned[at]?.[0] !== key)) return planned;
    return [
      ...entries.map(
        (entry): Planned => [entry.step, valueIn(after, [entry.step]) ?? this.typedValue(entry.node), entry],
      ),
      ...planned.filter(([key, value, earlier]) => !earlier && !isSame(value, valueIn(before, [key]))),
    ];
  }

  private entry([step, value, earlier]: Planned, before: Value, parent: Slot): string {
    const slot = { ...parent, path: [...parent.path, step] };
    if (!earlier) return this.writer.entry(value, slot);
    const old = step === MERGE ? value : (valueIn(before, [earlier.step]) ?? '');
    const isRenamed = typeof step === 'string' && step !== earlier.step;
    const key = isRenamed ? this.writer.name(step) : this.typed.slice(earlier.start, earlier.keyEnd);
    const lacksColon = typeof step === 'string' && earlier.opening === earlier.keyEnd;
    const text = this.value(earlier, old, value, slot);
    return key + (lacksColon && text ? ':' : this.typed.slice(earlier.keyEnd, earlier.opening)) + text;
  }

  /** This gives the text of an entry from its colon or dash to its end. */
  private value(entry: Entry, before: Value, after: Value, slot: Slot): string {
    const { node, opening, end } = entry;
    const isKept = isSame(before, after);
    const start = isEmpty(node) ? opening : node.range[0];
    const anchor = yaml.isAlias(node) ? undefined : node?.anchor;
    const unanchored = (text: string): string => (anchor && !isKept ? text.replace(ANCHOR, '$1') : text);
    const gap = unanchored(this.typed.slice(opening, start));
    const rest = this.typed.slice(isEmpty(node) ? opening : this.endOf(node), end);
    const written = (value: Value, mark = ''): string => {
      const isBlock = !isEmpty(node) && /^block-(?!scalar)/.test(node.srcToken?.type ?? '');
      const header = this.typed.slice(opening, this.lineEnd(opening));
      const comment =
        isBlock || node?.srcToken?.type === 'block-scalar' ? /^[ \w&|>+-]*?( +#.*)/.exec(header)?.[1] : rest;
      const quotes = yaml.isScalar(node) ? /^["']/.exec(this.source[start])?.[0] : undefined;
      const { head, body } =
        typeof value === 'string' && quotes
          ? { head: this.writer.scalar(value, slot, quotes), body: '' }
          : this.writer.value(value, slot);
      const first = [mark, head].filter(Boolean).join(' ');
      const isInPlace = !isEmpty(node) && !isBlock && head !== '' && (!body || !gap.includes('\n'));
      return (isInPlace ? gap + first : first && ` ${first}`) + (comment ?? '').replace(/^ ?&\S+/, '') + body;
    };
    if (yaml.isAlias(node)) {
      const target = this.targets.get(node);
      if (!isKept) return written(after);
      if (this.anchors.get(node.source) === target) return this.typed.slice(opening, end);
      this.anchors.set(node.source, target);
      return written(this.typedValue(target), `&${node.source}`);
    }
    const isAlike = yaml.isMap(node) ? isMap(after) : yaml.isSeq(node) && isList(after);
    let text: string;
    if (!yaml.isCollection(node) || node.items.length === 0 || (node.flow && !/[[{]/.test(this.source[start]))) {
      text = isKept ? this.typed.slice(opening, end) : written(after);
    } else if (!isAlike || [...(after as ValueMap)].length === 0) text = written(after);
    else if (node.flow) text = gap + this.flow(node, before, after, slot) + rest;
    else {
      const from = Math.min(this.lineEnd(opening), this.entriesOf(node, [])[0].start);
      text = unanchored(this.typed.slice(opening, from)) + this.block(node, before, after, slot, from);
    }
    if (anchor && isKept) this.anchors.set(anchor, node);
    return text;
  }

  /** The lines above an entry move with it. Those above a removed one may be a heading, and pass to the next. */
  private block(node: Collection, before: Value, after: Value, { path }: Slot, from: number): string {
    const entries = this.entriesOf(node, path);
    const planned = this.plan(entries, before, after, path);
    const column = entries[0].start - this.source.lastIndexOf('\n', entries[0].start - 1) - 1;
    const used = new Set(planned.map(([, , earlier]) => earlier));
    const leads = new Map<Entry | undefined, string>();
    let left = '';
    for (const [at, entry] of entries.entries()) {
      const lead = this.typed.slice(entries[at - 1]?.end ?? from, entry.start).replace(/\n?[^\n]*$/, '');
      left = (left.trim() === '' && lead.startsWith('\n\n') ? '' : left) + lead;
      if (!used.has(entry)) continue;
      leads.set(entry, left.replace(/^\n\n(?=\n|$)/, '\n'));
      left = '';
    }
    const lines = planned.map((item) => {
      const text = this.entry(item, before, { path, column, isFlow: false });
      return `${leads.get(item[2]) ?? ''}\n${' '.repeat(column)}${text}`;
    });
    const text = lines.join('') + left.trimEnd();
    return from === entries[0].start ? text.trimStart() : text;
  }

  /** The comma and the comment after an entry move with it. */
  private flow(node: Collection, before: Value, after: Value, { path, column }: Slot): string {
    const slot = { path, column, isFlow: true };
    const entries = this.entriesOf(node, path);
    if (entries.length === 0) return this.writer.inline(after, slot);
    const planned = this.plan(entries, before, after, path);
    const opening = this.typed.slice(node.range[0], entries[0].start);
    const commas = new Map<Entry | undefined, string>(
      entries.slice(1).map((next, at) => [entries[at], this.typed.slice(entries[at].end, next.start)]),
    );
    const usual = `,${/\n *$/.exec(opening)?.[0] ?? this.writer.space}`;
    // Beside `1, 2` the reader takes `1,2` for a decimal comma, so a list that changes gets spaces throughout.
    const isTight = (comma: string): boolean => comma === ',' && !isSame(before, after);
    const items = planned.map((item, at) => {
      const comma = commas.get(item[2]) ?? usual;
      const last = COMMENT.test(comma) ? comma.replace(',', '') : '';
      return this.entry(item, before, slot) + (at === planned.length - 1 ? last : isTight(comma) ? usual : comma);
    });
    return opening + items.join('') + this.typed.slice(entries[entries.length - 1].end, node.range[1]);
  }
}

/** The text holds `before`, and its lines end in \n. A renamed key keeps its entry's text. */
export function rewrite(
  text: string,
  before: ValueMap,
  after: ValueMap,
  dialect: Dialect,
  renamed?: readonly [from: Path, to: Path],
): string {
  return new Rewriter(text, dialect, renamed).text(before, after);
}
