/** Values that have no text yet are written in the style of the templates, or as JSON. */
import { mendPasted } from '../../campaign/read/pasted.ts';
import { INVISIBLE, ODD_SPACE } from '../../campaign/spelling.ts';
import type { Path, Value } from '../source.ts';
import { isList, isMap, tableAt } from '../values.ts';

/** `quoted` is YAML with no bare text, for where a bare text would be misread. */
export type Dialect = 'yaml' | 'quoted' | 'json' | 'compact-json';

/** A value stands at this path, under a key or a dash in this column, and perhaps inside { } or [ ]. */
export interface Slot {
  readonly path: Path;
  readonly column: number;
  readonly isFlow: boolean;
}

const LONGEST_INLINE = 100;
const CONTROL = /[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu;
const NOT_BARE = /^(?:[\s,[\]{}#&*!|>'"%@`?:]|-(?:\s|$)|---|\.\.\.|$)|:\s|\s#|[\s:]$/;

function isNumber(text: string): boolean {
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/.test(text);
}

function doubleQuoted(text: string): string {
  const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(CONTROL, escaped).replace(INVISIBLE, escaped).replace(ODD_SPACE, escaped);
}

function isBare(text: string, isFlow: boolean): boolean {
  if (NOT_BARE.test(text) || text.search(CONTROL) >= 0 || (isFlow && /[,[\]{}]/.test(text))) return false;
  return mendPasted(`key: ${text}`) === `key: ${text}`;
}

export class Writer {
  readonly dialect: Dialect;
  readonly space: string;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
    this.space = dialect === 'compact-json' ? '' : ' ';
  }

  /** Other programs would take the bare name 6.10 for 6.1. */
  name(name: string): string {
    return this.dialect === 'yaml' && isBare(name, true) && Number.isNaN(Number(name)) ? name : doubleQuoted(name);
  }

  /** A value keeps the kind of quotes of the one that it replaces. */
  scalar(text: string, { path, isFlow }: Slot, quotes?: string): string {
    if (this.dialect !== 'yaml') return isNumber(text) && path[0] !== 'baseline' ? text : doubleQuoted(text);
    if (quotes === "'" && doubleQuoted(text) === `"${text}"`) return `'${text.replaceAll("'", "''")}'`;
    if (quotes && !isNumber(text)) return doubleQuoted(text);
    if (path[0] === 'baseline') return this.name(text);
    return isBare(text, isFlow) ? text : doubleQuoted(text);
  }

  inline(value: Value, slot: Slot): string {
    if (typeof value === 'string') return this.scalar(value, slot);
    const { space } = this;
    const inner = (item: Value, step: string | number): string =>
      this.inline(item, { ...slot, path: [...slot.path, step], isFlow: true });
    if (isList(value)) return `[${value.map(inner).join(`,${space}`)}]`;
    const pairs = Array.from(value, ([key, item]) => `${this.name(key)}:${space}${inner(item, key)}`);
    return pairs.length === 0 ? '{}' : `{${space}${pairs.join(`,${space}`)}${space}}`;
  }

  /** The head goes on the line of the key, before any comment, and the body on the lines below. */
  value(value: Value, slot: Slot): { head: string; body: string } {
    const head = this.inline(value, slot);
    if (slot.isFlow) return { head, body: '' };
    const indent = `\n${' '.repeat(slot.column + 2)}`;
    if (typeof value === 'string') {
      const lines = value.replace(/\n$/, '').split('\n');
      const isProse = this.dialect === 'yaml' && value.includes('\n') && /^\S/.test(value) && lines.at(-1) !== '';
      if (!isProse || lines.some((line) => line.search(CONTROL) >= 0)) return { head, body: '' };
      return {
        head: value.endsWith('\n') ? '|' : '|-',
        body: lines.map((line) => (line ? indent + line : '\n')).join(''),
      };
    }
    const entries = [...value.entries()];
    const isFlat = entries.every(([, item]) => typeof item === 'string' || (isList(item) && isMap(value)));
    const isSection = isMap(value) && slot.path.length === 1 && !tableAt(slot.path);
    const isNumbers = isList(value) && value.every((item) => typeof item === 'string' && isNumber(item));
    if (entries.length === 0 || isNumbers || (isFlat && !isSection && head.length <= LONGEST_INLINE))
      return { head, body: '' };
    const lines = entries.map(([step, item]) =>
      this.entry(item, { path: [...slot.path, step], column: slot.column + 2, isFlow: false }),
    );
    return { head: '', body: lines.map((line) => indent + line).join('') };
  }

  /** An entry is a value with its key or its dash. */
  entry(value: Value, slot: Slot): string {
    const step = slot.path[slot.path.length - 1];
    const { head, body } = this.value(value, slot);
    if (typeof step === 'number' && slot.isFlow) return head;
    return `${typeof step === 'number' ? '-' : `${this.name(step)}:`}${head && this.space + head}${body}`;
  }
}
