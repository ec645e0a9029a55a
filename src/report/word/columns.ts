/** The columns of a table are fitted to the page, and a table that is too wide is split. Widths are in twips. */

import { sum } from '../../numerics/vector.ts';
import type { Table } from '../document/table.ts';
import { bodyCell, type Cell, headingCell, indented } from './cells.ts';
import { CELL_MARGIN, SMALL_TABLE_POINTS, TABLE_POINTS, TEXT_WIDTH } from './styles.ts';

export interface WordColumn {
  readonly heading: Cell;
  readonly group?: string;
  readonly cells: readonly Cell[];
  readonly isText: boolean;
  readonly isKey: boolean;
  /** Both widths include the cell's margins. */
  readonly least: number;
  readonly natural: number;
}

/** Text is not wrapped more narrowly than this. */
const NARROWEST_TEXT = 1300;
/** A narrow table gets at most this much more room in each column. */
const MOST_SLACK = 420;
/** A table that is wider than this gets the whole width. */
const NEARLY_FULL = 0.7 * TEXT_WIDTH;
/** Numbers end at the right of their column, where the next column's text would touch them. */
const GAP_AFTER_NUMBERS = 100;
/** This space is about as wide as an asterisk. */
const MARK_SPACE = '\u00a0';

function widest(cells: readonly Cell[], width: 'least' | 'natural'): number {
  return cells.reduce((most, cell) => Math.max(most, cell[width]), 0);
}

export function columnOf(
  heading: Cell,
  cells: readonly Cell[],
  about: Pick<WordColumn, 'group' | 'isText' | 'isKey'>,
): WordColumn {
  const natural = widest([heading, ...cells], 'natural');
  const least = Math.max(widest([heading, ...cells], 'least'), Math.min(widest(cells, 'natural'), NARROWEST_TEXT));
  return { ...about, heading, cells, least: least + 2 * CELL_MARGIN, natural: natural + 2 * CELL_MARGIN };
}

export function columnsOf({ columns, rows }: Table): WordColumn[] {
  return columns.map((head, k) => {
    const padding = rows.some((row) => row[k].mark) ? MARK_SPACE : '';
    const gap = k > 1 && head.quantity === 'text' && columns[k - 1].quantity !== 'text' ? GAP_AFTER_NUMBERS : 0;
    const cells = rows.map((row) => indented(bodyCell(row[k], padding), gap));
    // A first column of numbers, such as ranks, does not say enough by itself.
    const isKey = k === 0 || !!head.isKey || (k === 1 && head.quantity === 'text' && columns[0].quantity !== 'text');
    const about = { group: head.group, isText: k === 0 || head.quantity === 'text', isKey };
    return columnOf(indented(headingCell(head), gap), cells, about);
  });
}

/** Neighbours in one group form a run, and any other column is a run by itself. */
export function groupRuns(columns: readonly WordColumn[]): WordColumn[][] {
  const starts = [...columns.keys()].filter(
    (k) => columns[k].group === undefined || columns[k].group !== columns[k - 1]?.group,
  );
  return starts.map((start, i) => columns.slice(start, starts[i + 1]));
}

function leastWidth(columns: readonly WordColumn[]): number {
  return sum(columns.map(({ least }) => least));
}

/** The result is undefined unless the columns are too wide for the page, and fit it with smaller letters. */
export function inSmallLetters(columns: readonly WordColumn[]): WordColumn[] | undefined {
  const shrunk = (width: number): number =>
    2 * CELL_MARGIN + ((width - 2 * CELL_MARGIN) * SMALL_TABLE_POINTS) / TABLE_POINTS;
  const small = columns.map((column) => ({ ...column, least: shrunk(column.least), natural: shrunk(column.natural) }));
  return leastWidth(columns) > TEXT_WIDTH && leastWidth(small) <= TEXT_WIDTH ? small : undefined;
}

/** A part is closed once it is as wide as `enough`, or where the next run would not fit in `room`. */
function packed(runs: readonly WordColumn[][], room: number, enough: number): WordColumn[][] {
  const parts: WordColumn[][] = [];
  for (const run of runs) {
    const last = parts.at(-1);
    if (last && leastWidth(last) < enough && leastWidth([...last, ...run]) <= room) last.push(...run);
    else parts.push([...run]);
  }
  return parts;
}

/** Each part fits the page and repeats the columns that name the rows. The parts are about equally wide. */
export function splitColumns(columns: readonly WordColumn[]): (readonly WordColumn[])[] {
  if (leastWidth(columns) <= TEXT_WIDTH) return [columns];
  const allKeys = columns.filter(({ isKey }) => isKey);
  const keys = leastWidth(allKeys) <= 0.6 * TEXT_WIDTH ? allKeys : columns.slice(0, 1);
  const room = TEXT_WIDTH - leastWidth(keys);
  const others = columns.filter((column) => !keys.includes(column));
  const runs = groupRuns(others).flatMap((run) => (leastWidth(run) <= room ? [run] : run.map((column) => [column])));
  const fewest = packed(runs, room, Infinity);
  const even = packed(runs, room, leastWidth(others) / fewest.length);
  const parts = even.length === fewest.length ? even : fewest;
  return parts.length > 1 ? parts.map((part) => [...keys, ...part]) : [columns];
}

/** Spare room goes first to the columns that need little more to stay on one line. A last column of text takes the rest. */
export function widthsOf(columns: readonly WordColumn[]): number[] {
  const widths = columns.map(({ least }) => least * Math.min(1, TEXT_WIDTH / leastWidth(columns)));
  const need = (k: number): number => columns[k].natural - columns[k].least;
  const wanting = [...columns.keys()].sort((a, b) => need(a) - need(b));
  for (const [done, k] of wanting.entries())
    widths[k] += Math.min(need(k), (TEXT_WIDTH - sum(widths)) / (columns.length - done));
  const spare = TEXT_WIDTH - sum(widths);
  const endsInText = columns[columns.length - 1].isText;
  const isStretched = !endsInText && sum(widths) + MOST_SLACK * columns.length > NEARLY_FULL;
  const slack = Math.min(isStretched ? Infinity : MOST_SLACK, spare / columns.length);
  if (endsInText) widths[columns.length - 1] += spare - slack * columns.length;
  return widths.map((width) => Math.floor(width + slack));
}
