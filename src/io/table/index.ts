/** One reader takes CSV, TSV, plain columns and xlsx. docs/tables.md gives the rules. */
import { withSuggestion } from '../../util/suggest.ts';
import { cellReaders, type DataColumn, entryText, missingCodeTest, toCell } from '../cells.ts';
import { decodeText } from '../decode.ts';
import {
  type Cell,
  type Column,
  foldName,
  type Grid,
  listed,
  MAX_FILE_BYTES,
  quoted,
  type RawCell,
  refuse,
  SHRINK_REMEDY,
  type Table,
  type TableOptions,
  visibleText,
} from '../table.ts';
import { isWorkbook, openWorkbook } from '../xlsx/workbook.ts';
import { asOneColumn } from './all-cells.ts';
import { delimitedGrid } from './delimited.ts';
import { checkRows, findLayout, type Layout, noteSecondTable, passOver } from './layout.ts';
import type { CellReader } from './runs.ts';
import { filledColumns } from './shapes.ts';
import { chooseSheet, sheetGrid } from './sheet-grid.ts';
import { findSummaries } from './summaries.ts';

export type { Column, Table } from '../table.ts';

const MAX_LISTED_COLUMNS = 30;

/** Each filled column lists the data rows that have it, so a sparse sheet costs only its cells. */
function usedColumns(grid: Grid, { header, headerOffset, dataRows }: Layout): [number, readonly number[]][] {
  const named = header === undefined ? [] : filledColumns(grid, header).map((column) => column + headerOffset);
  const rowsByColumn = new Map(named.map((column) => [column, [] as number[]]));
  for (const row of dataRows) {
    for (const column of grid.columnsOf(row)) {
      const rows = rowsByColumn.get(column);
      if (rows) rows.push(row);
      else rowsByColumn.set(column, [row]);
    }
  }
  const isNamed = new Set(named);
  return [...rowsByColumn]
    .filter(([column, rows]) => isNamed.has(column) || rows.some((row) => grid.entry(row, column) !== ''))
    .sort(([a], [b]) => a - b);
}

interface GridColumn extends DataColumn {
  readonly index: number;
}

function gridColumns(grid: Grid, layout: Layout, entryAt: Grid['entry']): GridColumn[] {
  const { header, headerOffset } = layout;
  return usedColumns(grid, layout).map(([index, rows], position) => {
    const title =
      header === undefined || index < headerOffset ? '' : entryText(grid.entry(header, index - headerOffset));
    return {
      index,
      name: visibleText(title) || `column ${position + 1}`,
      forEach: (visit) => {
        for (const row of rows) visit(entryAt(row, index));
      },
    };
  });
}

/** A cell that holds a missing-value code is read as an empty one. */
function withoutCodes(grid: Grid, { missing = [] }: TableOptions): Grid['entry'] {
  if (missing.length === 0) return grid.entry;
  const isCode = missingCodeTest(missing);
  return (row, column): RawCell => (isCode(grid.entry(row, column)) ? '' : grid.entry(row, column));
}

function cellReader(
  grid: Grid,
  columns: readonly GridColumn[],
  entryAt: Grid['entry'],
  { decimal }: TableOptions,
  notes: string[],
): CellReader {
  const readers = new Map(cellReaders(columns, grid, decimal, notes).map((read, at) => [columns[at].index, read]));
  return (row, column) => (readers.get(column) ?? toCell)(entryAt(row, column));
}

/** A sum in a side column is no datum, but the rest of its row is. */
function noteSummaryCells({ isSummary, address, columnsOf }: Grid, rows: readonly number[], notes: string[]): void {
  if (!isSummary || !address) return;
  const cells = rows.flatMap((row) =>
    columnsOf(row).flatMap((column) => (isSummary(row, column) ? address(row, column) : [])),
  );
  if (cells.length > 0) notes.push(`Passed over as formulas that sum up other rows: ${listed(cells)}.`);
}

function openGrid(bytes: Uint8Array, options: TableOptions, notes: string[]): { grid: Grid; sheet?: string } {
  const { file } = options;
  if (isWorkbook(bytes)) {
    if (options.delimiter !== undefined || options.encoding !== undefined) {
      notes.push('The file is a workbook, so the delimiter and encoding options do not apply.');
    }
    const sheet = chooseSheet(openWorkbook(bytes, file), options, notes);
    return { grid: sheetGrid(sheet, file, notes), sheet: sheet.name };
  }
  if (options.sheet !== undefined) {
    refuse({ file, path: '' }, 'the file is not a workbook, and has no sheets', 'Leave out the sheet option.');
  }
  const decoded = decodeText(bytes, options);
  notes.push(...decoded.notes);
  return { grid: delimitedGrid(decoded.text, options, notes) };
}

/** The kind of file is told from its bytes, not its name. `isRagged` lets the rows differ in length. */
function readRows(bytes: Uint8Array, options: TableOptions, isRagged: boolean): Table {
  const { file, decimal } = options;
  const place = { file, path: '' };
  if (decimal !== undefined && decimal !== 'point' && decimal !== 'comma') {
    refuse(place, `${quoted(String(decimal))} is not a decimal mark`, 'Give point or comma.');
  }
  if (bytes.length > MAX_FILE_BYTES) refuse(place, `the file is over ${MAX_FILE_BYTES / 1e6} MB`, SHRINK_REMEDY);
  const notes: string[] = [];
  const { grid, sheet } = openGrid(bytes, options, notes);
  if (grid.rowCount === 0) {
    const cause = `the ${sheet === undefined ? 'file' : `sheet ${quoted(sheet)}`} is empty`;
    refuse(place, cause, 'Give a table with a row for each record.');
  }
  const whole = findLayout(grid, options, notes);
  const entryAt = withoutCodes(grid, options);
  const cellAt = cellReader(grid, gridColumns(grid, whole, entryAt), entryAt, options, notes);
  const isGiven = options.rows !== undefined;
  const summaries = isGiven
    ? { rows: [], doubts: [] }
    : findSummaries(grid, whole.shape, whole.dataRows, cellAt, notes);
  passOver(grid, 'remarks, totals or statistics', summaries.rows, notes);
  const passed = new Set(summaries.rows);
  const dataRows = whole.dataRows.filter((row) => !passed.has(row));
  if (dataRows.length === 0) refuse(place, 'every row sums up others', 'Name the rows of data with --rows.');
  const layout = { ...whole, dataRows };
  checkRows(grid, layout, isRagged, notes);
  if (!isGiven) noteSummaryCells(grid, dataRows, notes);
  const columns = gridColumns(grid, layout, entryAt);
  noteSecondTable(grid, layout, columns, notes);
  const positions = new Map(summaries.doubts.length > 0 ? dataRows.map((row, at) => [row, at]) : []);
  const cell = (row: number, column: number): Cell => {
    if (!isGiven && grid.isSummary?.(row, column)) return { kind: 'missing' };
    const read = cellAt(row, column);
    return read.kind === 'bad' && grid.address
      ? { ...read, cause: `${read.cause} (cell ${grid.address(row, column)})` }
      : read;
  };
  return {
    file,
    sheet,
    header: layout.header === undefined ? undefined : grid.rowNumber(layout.header),
    columns: columns.map(({ name, index }) => ({
      name,
      text: (row) => entryText(grid.entry(dataRows[row], index)),
      address: (row) => grid.address?.(dataRows[row], index),
      cell: (row) => cell(dataRows[row], index),
    })),
    rowCount: dataRows.length,
    notes,
    doubts: summaries.doubts.map((doubt) => ({ ...doubt, row: positions.get(doubt.row) as number })),
    rowPlaces: (row) => grid.place(dataRows[row]),
    rowNumber: (row) => grid.rowNumber(dataRows[row]),
  };
}

/** Bad input throws an InputError. */
export function readTable(bytes: Uint8Array, options: TableOptions): Table {
  return readRows(bytes, options, false);
}

/** Every number of the table is a value of one column, and its lines may differ in length. */
export function readAllCells(bytes: Uint8Array, options: TableOptions): Table {
  return asOneColumn(readRows(bytes, options, true));
}

/**
 * An exact match wins, so v_Rd and V_Rd stay apart. Otherwise letter case, spaces and underscores are ignored.
 * A number that names no column is a position, counted from 1 over the filled columns.
 */
export function findColumn({ file, sheet, columns }: Table, name: string): Column {
  const exact = columns.filter((column) => column.name === name.trim().normalize('NFC'));
  const matches = exact.length > 0 ? exact : columns.filter((column) => foldName(column.name) === foldName(name));
  if (matches.length === 1) return matches[0];
  const place = { file, path: sheet === undefined ? '' : `sheet ${sheet}` };
  if (matches.length > 1) {
    const cause = `${quoted(name)} fits ${matches.length} columns: ${listed(matches.map((column) => column.name))}`;
    refuse(
      place,
      cause,
      exact.length > 0
        ? 'Give each its own name, or pick one by its position.'
        : 'Write the name exactly as in the header.',
    );
  }
  if (/^\d+$/.test(name) && columns[Number(name) - 1]) return columns[Number(name) - 1];
  const names = columns.map((column) => column.name);
  const remedy = withSuggestion(name, names, `The columns are ${listed(names.map(quoted), MAX_LISTED_COLUMNS)}.`);
  const otherwise = 'A number picks a column by its position, and --header ROW names another header.';
  return refuse(place, `there is no column ${quoted(name)}`, `${remedy} ${otherwise}`);
}
