/** A change gathers the edits of one step of undo, and shows the values as they stand after each. */
import { Refused } from '../../controls/grid-model.ts';
import { RefusedEdit, withEdit } from '../../draft/edited-values.ts';
import type { Edit, Path, Value } from '../../source.ts';
import { isList, isMap, type ValueMap, valueIn } from '../../values.ts';

export function isEmpty(value: Value | undefined): boolean {
  return isMap(value) ? value.size === 0 : !value?.length;
}

export function entriesOf(value: Value | undefined): [string, Value][] {
  return isMap(value) ? [...value] : [];
}

/** A single value counts as a list of one. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  return isList(value) ? value : value ? [value] : [];
}

/** A list or a map is shown on one line. */
export function textOf(value: Value | undefined): string {
  if (isMap(value)) return `{ ${Array.from(value, ([key, item]) => `${key}: ${textOf(item)}`).join(', ')} }`;
  return isList(value) ? `[${value.map(textOf).join(', ')}]` : (value ?? '');
}

export function leavesOf(value: Value | undefined, path: Path): [path: Path, text: string][] {
  if (typeof value !== 'object') return value === undefined ? [] : [[path, value]];
  return [...value.entries()].flatMap(([step, item]) => leavesOf(item, [...path, step]));
}

export function pathKey(path: Path): string {
  return JSON.stringify(path);
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((step, at) => path[at] === step);
}

const RENAMES_IN_PLACE = 4;

export class Change {
  tree: ValueMap;
  readonly edits: Edit[] = [];
  /** The notes tell the user what else the change did. */
  readonly notes = new Set<string>();

  readonly hasComment: (path: Path) => boolean;
  private renames = 0;

  constructor(tree: ValueMap, hasComment: (path: Path) => boolean) {
    this.tree = tree;
    this.hasComment = hasComment;
  }

  at(path: Path): Value | undefined {
    return valueIn(this.tree, path);
  }

  set(path: Path, value: Value): void {
    this.add({ kind: 'set', path, value });
  }

  /** Each rename rewrites the whole text. So past the first few, an entry without a comment is written anew instead. */
  rename(path: Path, to: string): Path {
    const above = path.slice(0, -1);
    this.add({ kind: 'rename', path, to });
    if (++this.renames > RENAMES_IN_PLACE && !this.hasComment(path))
      this.edits.splice(-1, 1, { kind: 'set', path: above, value: this.at(above) ?? '' });
    return [...above, to];
  }

  /** A map or list that is left empty goes too, unless its path has at most `kept` steps. */
  remove(path: Path, kept: number = path.length): void {
    if (this.at(path) === undefined) return;
    this.add({ kind: 'remove', path });
    const above = path.slice(0, -1);
    if (above.length > kept && isEmpty(this.at(above))) this.remove(above, kept);
  }

  private add(edit: Edit): void {
    try {
      this.tree = withEdit(this.tree, edit);
    } catch (error) {
      throw error instanceof RefusedEdit ? new Refused(error.message) : error;
    }
    this.edits.push(edit);
  }
}
