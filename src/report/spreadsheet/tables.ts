/** A workbook renders tables one under another on a sheet, or one long list as a sheet. */

import { sum } from '../../numerics/vector.ts';
import { cached } from '../../util/cached.ts';
import { show } from '../document/digits.ts';
import { type Column, type ColumnHead, fullHeading, notesOf, type Table, type TableCell } from '../document/table.ts';
import { type Cell, cell, type Sheet, STYLES, wideCell, widthFor } from './sheet.ts';

/** Notes wrap over the table's columns, and over more where it is narrower than this many characters. */
const LEAST_WIDTH = 84;
const SPARE_COLUMN = 12;
const LISTING_WIDTHS = [20, 95];
/** More frozen rows than this would fill a small screen. */
const MOST_FROZEN_ROWS = 5;

const BODY = {
  left: { horizontal: 'left', vertical: 'top', wrapText: true, indent: 1 },
  right: { horizontal: 'right', vertical: 'top' },
} as const;
const RULE = { bottom: { style: 'hair', color: { argb: 'FFBFBFBF' } } } as const;
const CODE = { ...STYLES.input, font: { name: 'Courier New', size: 9 } };

/** A cell holds 32,767 characters, but a row's greatest height shows about this many. */
const LONGEST_PIECE = 2000;
const PIECES = new RegExp(`[^]{1,${LONGEST_PIECE}}`, 'gu');
const LISTING_NOTE =
  'Copy the column below into a text file to have the text again. A row marked “continued” is the rest of the line above it.';

function alignmentOf({ quantity }: ColumnHead): (typeof BODY)[keyof typeof BODY] {
  return quantity === 'text' ? BODY.left : BODY.right;
}

/** A style is slow to register, so like cells share one. */
const bodyStyles = new Map<string, Cell['style']>();

/** A mark is a part of the number format, so that the cell stays a number. */
function bodyCell({ value, quantity, mark }: TableCell, head: ColumnHead): Cell {
  // Excel shows a long text in a cell formatted as text as ####.
  const { numFmt } = cell(value, quantity === 'text' ? 'stated' : quantity).style;
  const format = mark ? `${numFmt}"${mark}"` : numFmt;
  const alignment = alignmentOf(head);
  const style = cached(bodyStyles, alignment.horizontal + format, () => ({ numFmt: format, alignment, border: RULE }));
  return { value: value === '' ? null : value, style };
}

/** Lines keep their indentation, and the empty one after the last line end is listed too. */
function* listingRows(text: string, span: number): Generator<Cell[]> {
  yield* [[], [wideCell(LISTING_NOTE, span)], [cell('line', 'section'), cell('text', 'section')]];
  for (const [index, line] of text.split(/\r?\n/).entries())
    for (const [part, piece] of (line.match(PIECES) ?? [null]).entries())
      yield [cell(part === 0 ? index + 1 : 'continued', 'input'), { value: piece, style: CODE }];
}

function* tableRows(table: Table, span: number, captions: readonly string[]): Generator<Cell[]> {
  const { title, columns, rows, problems = [], listing } = table;
  if (title) yield [wideCell(title, span, 'title')];
  for (const text of [...captions, ...problems, ...notesOf(table)]) yield [wideCell(text, span)];
  yield columns.map((head) => ({
    value: fullHeading(head, '\n'),
    style: { ...STYLES.heading, alignment: { ...alignmentOf(head), vertical: 'middle', wrapText: true } },
  }));
  for (const row of rows) yield row.map((entry, k) => bodyCell(entry, columns[k]));
  if (listing) yield* listingRows(listing, span);
}

function widthsOf(tables: readonly Table[]): number[] {
  if (tables.some(({ listing }) => listing)) return LISTING_WIDTHS;
  const lengths: number[] = [];
  for (const { columns, rows } of tables) {
    for (const [k, { heading, group = '' }] of columns.entries()) {
      const texts = [heading, group, ...rows.map((row) => show(row[k].value, row[k].quantity))];
      lengths[k] = texts.reduce((most, text) => Math.max(most, text.length + 1), lengths[k] ?? 0);
    }
  }
  const widths = lengths.map(widthFor);
  const spare = LEAST_WIDTH - sum(widths);
  return spare >= SPARE_COLUMN ? [...widths, spare] : widths;
}

/** There is no sheet without tables. A table that is alone has frozen headings and filters. */
export function tablesSheet(name: string, tables: readonly Table[], captions: readonly string[] = []): Sheet[] {
  if (tables.length === 0) return [];
  const widths = widthsOf(tables);
  const rows = tables.flatMap((table, index) => [
    ...(index > 0 ? [[cell(null)]] : []),
    ...tableRows(table, widths.length, index === 0 ? captions : []),
  ]);
  const [first] = tables;
  const above = rows.length - first.rows.length;
  const isFrozen = tables.length === 1 && first.rows.length > 0 && !first.listing && above <= MOST_FROZEN_ROWS;
  return [
    { name, widths, frozen: { rows: isFrozen ? above : 0, columns: 0 }, rows, hasFilter: isFrozen, hidesGrid: true },
  ];
}

export function listWidths<Item>(items: Iterable<Item>, columns: readonly Column<Item>[]): number[] {
  const lengths = columns.map(({ heading }) => heading.split('\n')[0].length);
  for (const item of items) {
    for (const [k, entry] of columns.entries()) {
      const value = entry.value(item);
      if (typeof value === 'string') lengths[k] = Math.max(lengths[k], value.length);
    }
  }
  return lengths.map(widthFor);
}

/** A list may have too many items to hold as a table, so its rows are made as they are written. */
export function listSheet<Item>(
  name: string,
  items: Iterable<Item>,
  columns: readonly Column<Item>[],
  keys = 1,
): Sheet {
  function* rows(): Generator<Cell[]> {
    yield columns.map(({ heading }) => cell(heading, 'heading'));
    for (const item of items) yield columns.map(({ value, quantity }) => cell(value(item), quantity));
  }
  return {
    name,
    widths: listWidths(items, columns),
    frozen: { rows: 1, columns: keys },
    hasFilter: true,
    rows: rows(),
  };
}
