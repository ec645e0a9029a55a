/** A grid knows its content, and reports changes, by these plain data. */
import type { Notice } from '../source.ts';

export interface Choice {
  readonly text: string;
  readonly note?: string;
}

/** A field says how a cell's text is read. `numbers` and `words` are lists, and a `symbol` is a name in formulas. */
export interface Field {
  readonly kind: 'text' | 'prose' | 'symbol' | 'number' | 'numbers' | 'words' | 'formula' | 'condition';
  readonly help: string;
  readonly choices?: readonly Choice[];
}

export interface GridColumn extends Field {
  readonly id: string;
  readonly title: string;
  /** A pasted header may also use these words. */
  readonly aliases?: readonly string[];
  /** A row is known by its `context` and its `name`. A context alone adds no row, and a `computed` cell takes no text. */
  readonly role?: 'context' | 'name' | 'computed';
  /** The heading is the user's own name, so its letter case counts. */
  readonly isOwn?: boolean;
  /** The column takes the spare width, and shows its formulas typeset. */
  readonly isWide?: boolean;
}

export interface GridCell {
  readonly text: string;
  /** This is what holds while the cell is empty. */
  readonly placeholder?: string;
  /** The note stands beside the text, as a share does beside a weight. */
  readonly note?: string;
  /** This sentence says why the cell takes no text. */
  readonly lock?: string;
  readonly field?: Field;
}

export interface GridRow {
  readonly key: string;
  readonly cells: ReadonlyMap<string, GridCell>;
}

/** A `comment` is the user's own, from the campaign's text. */
export interface GridNotice extends Pick<Notice, 'message'> {
  readonly severity: Notice['severity'] | 'comment';
  readonly column?: string;
}

/** The values are held by their columns' ids. Without a position, the row is added. */
export interface RowWrite {
  readonly row?: number;
  readonly values: ReadonlyMap<string, string>;
}

/** A change is refused with this error, whose message gives the cause and the remedy. Nothing is then changed. */
export class Refused extends Error {}

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Both ends belong to the range. */
export interface Range {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export function rangeOf(one: Position, other: Position): Range {
  return {
    top: Math.min(one.row, other.row),
    bottom: Math.max(one.row, other.row),
    left: Math.min(one.column, other.column),
    right: Math.max(one.column, other.column),
  };
}

export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
}

export function textAt(row: GridRow | undefined, column: GridColumn | undefined): string {
  return (column && row?.cells.get(column.id)?.text) ?? '';
}

const PAGE = 10;

/** A key leads from one cell to this one. With `isFar` it goes to the edge. Other keys give undefined. */
export function moved(from: Position, key: string, isFar: boolean, last: Position): Position | undefined {
  const step = isFar ? Infinity : 1;
  const steps: Record<string, readonly [number, number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-PAGE, 0],
    PageDown: [PAGE, 0],
    Home: [isFar ? -Infinity : 0, -Infinity],
    End: [isFar ? Infinity : 0, Infinity],
  };
  if (!Object.hasOwn(steps, key)) return undefined;
  const [down, right] = steps[key];
  return within({ row: from.row + down, column: from.column + right }, last);
}

export function within({ row, column }: Position, last: Position): Position {
  return { row: Math.max(0, Math.min(row, last.row)), column: Math.max(0, Math.min(column, last.column)) };
}

/** Tab runs along the rows, over the columns that take text. Past either end it gives undefined. */
export function tabbed(from: Position, step: 1 | -1, width: number, height: number): Position | undefined {
  const index = from.row * width + Math.min(from.column, step > 0 ? width - 1 : width) + step;
  return index < 0 || index >= width * height ? undefined : { row: Math.floor(index / width), column: index % width };
}
