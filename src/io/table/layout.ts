/** The layout gives the header and the rows below it, and holds each row to the header's width. */
import { toCell } from '../cells.ts';
import { foldName, type Grid, listed, quoted, refuse, type TableOptions } from '../table.ts';
import { findTop } from './header.ts';
import { describeRows, filledColumns, isRule, rowsFrom, rowTexts, type TableShape, tableShape } from './shapes.ts';
import { isBlanks } from './split.ts';

/** MATLAB prints a common factor above a matrix. */
const MATLAB_SCALE = /^1\.0e[+-]\d+ \*$/;

export interface Layout {
  readonly shape: TableShape;
  readonly header?: number;
  /** This is 1 where the rows start with a name that has no place in the header, as R writes them. */
  readonly headerOffset: number;
  readonly dataRows: readonly number[];
}

export function passOver(grid: Grid, what: string, rows: readonly number[], notes: string[]): void {
  if (rows.length > 0) notes.push(`Passed over as ${what}: ${describeRows(grid, rows)}.`);
}

function givenHeader(grid: Grid, { file, header }: TableOptions): number | undefined {
  if (header === undefined || /^(?:none|0)$/i.test(header)) return undefined;
  const remedy = 'Give --header the number of the line or row that names the columns, or none.';
  if (!/^\d+$/.test(header)) refuse({ file, path: '' }, `${quoted(header)} is no row for a header`, remedy);
  const row = rowsFrom(0, grid.rowCount).find((row) => grid.rowNumber(row) === Number(header));
  return row ?? refuse({ file, path: '' }, `the header cannot be row ${header}, which is empty`, remedy);
}

function givenRows(grid: Grid, { file, rows }: TableOptions): number[] | undefined {
  if (rows === undefined) return undefined;
  const place = { file, path: '' };
  const remedy = 'Give --rows the lines or rows as the file numbers them, such as 5-64, 5- or 2-11,14-20.';
  const ranges = rows
    .trim()
    .replace(/\s*(?:[-–:]|\.\.)\s*/g, '-')
    .split(/[\s,;]+/)
    .map((range) => {
      const [, first, last = first] = /^(\d+)(?:-(\d*))?$/.exec(range) ?? [];
      const ends = [Number(first), last === '' ? Infinity : Number(last)];
      return ends[0] <= ends[1] ? ends : refuse(place, `${quoted(range)} is no range of rows`, remedy);
    });
  const isGiven = (row: number): boolean =>
    ranges.some(([low, high]) => grid.rowNumber(row) >= low && grid.rowNumber(row) <= high);
  const given = rowsFrom(0, grid.rowCount).filter(isGiven);
  return given.length > 0 ? given : refuse(place, `the rows ${rows} are empty`, remedy);
}

/** R quotes its row names, or prints the header clear of them. A header that only lacks a name could lack any. */
function hasRowNames(grid: Grid, header: number, rows: readonly number[]): boolean {
  const { line } = grid;
  const width = grid.columnsOf(header).length + 1;
  if (!line || rows.some((row) => grid.columnsOf(row).length !== width)) return false;
  const names = rows.map((row) => String(grid.entry(row, 0)));
  if (new Set(names).size < names.length) return false;
  const isQuoted = [header, ...rows].every((row) => line(row).startsWith('"'));
  return (
    isQuoted ||
    (isBlanks(grid.delimiter) && line(header).search(/\S/) > line(rows[0]).indexOf(names[0]) + names[0].length)
  );
}

/** A row with more cells than the header has its values under the wrong names. */
export function checkRows(
  grid: Grid,
  { shape, header, headerOffset, dataRows }: Layout,
  isRagged: boolean,
  notes: string[],
): void {
  const model = header ?? dataRows[0];
  for (const row of [model, ...dataRows]) {
    const fault = grid.quoteFault?.(row);
    if (fault) refuse(grid.place(row), fault, 'Put quotes around the whole cell, and write a quote inside it twice.');
  }
  if (grid.delimiter === undefined || isRagged) return;
  const width = grid.columnsOf(model).length + headerOffset;
  const short: string[] = [];
  for (const row of dataRows) {
    const { length } = grid.columnsOf(row);
    if (length === width) continue;
    const filled = filledColumns(grid, row);
    // Between spaces, words may follow a row whose own cells are all of the table's kinds.
    const isWord = (column: number): boolean => toCell(grid.entry(row, column)).kind === 'text';
    const endsInWords =
      isBlanks(grid.delimiter) &&
      length > width &&
      filled.every((column) => isWord(column) !== (column < width && shape.numericColumns.has(column)));
    if (endsInWords || filled.every(isWord)) continue;
    if (filled[filled.length - 1] >= width || isBlanks(grid.delimiter)) {
      const otherwise =
        header === undefined
          ? 'If every number is a value of one series, give --all-cells.'
          : 'If the header is wrong, give --header ROW, or --header none and the column by its position.';
      refuse(
        grid.place(row),
        `the row has ${length} cells, but ${grid.rowName(model)} has ${width}`,
        'Give every column a name and every row a cell for it, and put quotes around cells that hold the delimiter ' +
          `(such as "1,35"). The delimiter option (--delimiter) sets another delimiter. ${otherwise}`,
      );
    }
    if (length < width) short.push(grid.rowName(row));
  }
  if (short.length > 0) notes.push(`Rows that end early were taken to lack their last cells: ${listed(short)}.`);
}

function noteGuesses(grid: Grid, shape: TableShape, header: number | undefined, start: number, notes: string[]): void {
  const { texts = [], values = 0 } = shape.rows[header ?? start] ?? {};
  if (header !== undefined && (values > 0 || (texts.length === 1 && /\d[.,]\d|^\W*\d/.test(texts[0])))) {
    notes.push(`Taken as the header, though it holds numbers: ${describeRows(grid, [header])}.`);
  }
  if (header === undefined && texts.some((text) => toCell(text).kind === 'text')) {
    notes.push(`No header was found, so this was taken as data: ${describeRows(grid, [start])}.`);
  }
}

export function findLayout(grid: Grid, options: TableOptions, notes: string[]): Layout {
  const [named, given] = [givenHeader(grid, options), givenRows(grid, options)];
  if (given && named !== undefined && given[0] <= named) {
    refuse(grid.place(named), 'the rows of data must lie below the header', 'Change --rows or --header.');
  }
  const shape = tableShape(grid, named === undefined ? 0 : named + 1, given);
  const top = findTop(grid, shape, options, named);
  const header = given && top.header !== undefined && top.header >= given[0] ? undefined : top.header;
  const layoutOf = (dataRows: readonly number[]): Layout => {
    if (dataRows.length === 0)
      refuse(grid.place(header ?? 0), 'the table has no rows of data', 'Add them below the header.');
    const valued = dataRows.filter((row) => grid.columnsOf(row).length === shape.width);
    const headerOffset = header !== undefined && valued.length > 0 && hasRowNames(grid, header, valued) ? 1 : 0;
    if (headerOffset)
      notes.push('The first column has no name in the header, and was taken as row names, as R writes them.');
    return { shape, header, headerOffset, dataRows };
  };
  const scale = rowsFrom(0, top.start).find((row) => MATLAB_SCALE.test(rowTexts(grid, row).join(' ')));
  if (scale !== undefined) {
    refuse(grid.place(scale), 'this factor multiplies the numbers below it', 'Save them in full, as writematrix does.');
  }
  if (given) {
    const isGiven = new Set(given);
    const left = rowsFrom(header === undefined ? 0 : top.start, grid.rowCount).filter((row) => !isGiven.has(row));
    passOver(grid, 'outside the rows that were named', left, notes);
    return layoutOf(given);
  }
  passOver(grid, 'titles', rowsFrom(0, header ?? top.start), notes);
  if (options.header === undefined) noteGuesses(grid, shape, header, top.start, notes);
  const names = header === undefined ? [] : rowTexts(grid, header);
  const folded = names.map(foldName).join('\n');
  const [firstColumn] = filledColumns(grid, header ?? 0);
  const [dataRows, repeats]: number[][] = [[], []];
  for (let row = top.start; row < grid.rowCount; row++) {
    const first = grid.entry(row, firstColumn);
    if (first === names[0] && rowTexts(grid, row).map(foldName).join('\n') === folded) repeats.push(row);
    else if (/[^\W_]/.test(String(first)) || !isRule(rowTexts(grid, row))) dataRows.push(row);
  }
  const heading = header === undefined ? [] : rowsFrom(header + 1, top.start);
  passOver(
    grid,
    'units',
    heading.filter((row) => !isRule(rowTexts(grid, row))),
    notes,
  );
  passOver(grid, 'the header again', repeats, notes);
  const layout = layoutOf(dataRows);
  refuseSecondTable(grid, layout);
  return layout;
}

const MAX_TITLE_ROWS = 5;

/** A second table shows as an empty row, other names above columns of numbers, and then more numbers. */
function refuseSecondTable(grid: Grid, { header, dataRows }: Layout): void {
  const gapAbove = (row: number): number => grid.rowNumber(row) - grid.rowNumber(row - 1);
  const kindAt = (row: number, column: number): string => toCell(grid.entry(row, column)).kind;
  const hasNumber = (row: number): boolean => grid.columnsOf(row).some((column) => kindAt(row, column) === 'number');
  // Some exports leave an empty line after every row.
  const usualGap = Math.min(...[header ?? 0, ...dataRows.slice(0, 3)].filter((row) => row > 0).map(gapAbove));
  for (let at = 1; at < dataRows.length; at++) {
    if (gapAbove(dataRows[at]) <= usualGap || hasNumber(dataRows[at])) continue;
    const following = dataRows.slice(at, at + MAX_TITLE_ROWS + 2);
    const first = following.findIndex(hasNumber);
    if (first < 1) continue;
    const [names, values] = [following[first - 1], following[first]];
    const numeric = filledColumns(grid, values).filter((column) => kindAt(values, column) === 'number');
    if (filledColumns(grid, names).length > 1 && numeric.every((column) => kindAt(names, column) === 'text')) {
      const [first, last] = [dataRows[0], dataRows[at - 1]].map((row) => grid.rowNumber(row));
      const remedy = `Give --rows ${first}-${last} for the first table, or --header ${grid.rowNumber(names)} for the second.`;
      refuse(grid.place(names), 'a second table seems to begin here, under a header of its own', remedy);
    }
  }
}

/** An empty column may be a spacer, or may part two tables. It is noted where the two sides end in different rows. */
export function noteSecondTable(
  grid: Grid,
  { dataRows }: Layout,
  columns: readonly { readonly name: string; readonly index: number }[],
  notes: string[],
): void {
  const right = columns.find(({ index }, position) => position > 0 && index > columns[position - 1].index + 1);
  if (!right) return;
  const filled = filledColumns(grid, dataRows[dataRows.length - 1]);
  if (filled.some((column) => column < right.index) && filled.some((column) => column >= right.index)) return;
  notes.push(
    `A second table may begin at the column ${quoted(right.name)}, but all were read as one. Give each a sheet of its own.`,
  );
}
