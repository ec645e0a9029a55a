/** A table is told from its surroundings by its shape: which columns hold numbers, and what its labels look like. */
import { cached } from '../../util/cached.ts';
import { entryText, toCell } from '../cells.ts';
import { type Cell, foldName, type Grid, listed, quoted, type TableOptions, visibleText } from '../table.ts';
import { isBlanks } from './split.ts';

/** The header is looked for in these first rows. */
const SAMPLE_ROWS = 1000;
/** A form of label is usual if this many rows share it. */
const LEAST_ALIKE = 3;
/** A short table may have this many closing rows, even if they outnumber its data. */
const CLOSING_ROWS = 8;
/** A series and a number within it may label a row together, in these first columns. */
const LABEL_COLUMNS = 3;
const DESCRIBED_ROWS = { quoted: 5, numbered: 40 };

export function filledColumns(grid: Grid, row: number): number[] {
  return grid.columnsOf(row).filter((column) => grid.entry(row, column) !== '');
}

export function rowTexts(grid: Grid, row: number): string[] {
  return filledColumns(grid, row).map((column) => entryText(grid.entry(row, column)));
}

/** The first rows are quoted, and the others are given by their numbers. */
export function describeRows(grid: Grid, rows: readonly number[]): string {
  const first = rows
    .slice(0, DESCRIBED_ROWS.quoted)
    .map((row) => `${grid.rowName(row)} (${quoted(rowTexts(grid, row).join(' '))})`);
  const others = rows.slice(DESCRIBED_ROWS.quoted).map((row) => String(grid.rowNumber(row)));
  return first.join(', ') + (others.length > 0 ? `, and also ${listed(others, DESCRIBED_ROWS.numbered)}` : '');
}

export function countWanted(names: readonly string[], { wanted = [] }: TableOptions): number {
  const folded = new Set(wanted.map(foldName));
  return names.filter((name) => folded.has(foldName(name))).length;
}

/** A date or an ambiguous number stands where a number would. */
export function isValue({ kind }: Cell): boolean {
  return kind === 'number' || kind === 'bad';
}

/** A rule is a line drawn with dashes or the like. Up to three dashes are a missing value. */
export function isRule(texts: readonly string[]): boolean {
  return /^[-=_*~+:|–—─━═ ]{4,}$/.test(texts.join('')) && texts.some((text) => text.length > 2);
}

export interface RowShape {
  readonly row: number;
  readonly texts: readonly string[];
  /** These count the row's values and words in the columns that hold mostly numbers. */
  readonly values: number;
  readonly words: number;
  /** Between spaces, only a row with as many cells as the table's stands in its columns. */
  readonly isAligned: boolean;
}

export interface TableShape {
  readonly rows: readonly RowShape[];
  readonly width: number;
  readonly numericColumns: ReadonlySet<number>;
  /** These columns name or count the rows, the chief one first. A single column has none. */
  readonly labelColumns: readonly number[];
}

type Cells = ReadonlyMap<number, Cell>;

/** The commonest pattern of values marks the table, as prose repeats none. A tie goes to the later, fuller one. */
function typicalRows(grid: Grid, cells: readonly Cells[]): number[] {
  const patterns = new Map<string, number[]>();
  for (const [row, filled] of cells.entries()) {
    const values = [...filled].flatMap(([column, cell]) => (isValue(cell) ? column : []));
    const width = isBlanks(grid.delimiter) ? filled.size : 0;
    if (values.length > 0) cached(patterns, `${width}:${values}`, () => []).push(row);
  }
  const count = (rows: readonly number[]): number => [...cells[rows[0]].values()].filter(isValue).length;
  return [...patterns.values()].sort((a, b) => b.length - a.length || count(b) - count(a) || b[0] - a[0])[0] ?? [];
}

/** The first column labels the rows, unless it holds measurements and words stand in another. */
function labelColumnsOf(typical: readonly Cells[], numeric: ReadonlySet<number>): number[] {
  const columns = [...(typical[typical.length >> 1]?.keys() ?? [])];
  if (columns.length < 2) return [];
  const isLabel = (column: number): boolean =>
    typical.map((cells) => cells.get(column)).every((cell) => cell?.kind !== 'number' || Number.isInteger(cell.value));
  const chief = (isLabel(columns[0]) ? undefined : columns.find((column) => !numeric.has(column))) ?? columns[0];
  const leading = columns.slice(0, Math.min(LABEL_COLUMNS, columns.length - 1));
  return [chief, ...leading.filter((column) => column !== chief && isLabel(column))];
}

/** The values are those from the row `from` on or, if the user has named the rows of data, those in `given`. */
export function tableShape(grid: Grid, from: number, given?: readonly number[]): TableShape {
  const isGiven = new Set(given?.slice(0, SAMPLE_ROWS));
  const cells = Array.from({ length: Math.min(grid.rowCount, (given?.[0] ?? from) + SAMPLE_ROWS) }, (_, row): Cells => {
    const isCounted = (column: number): boolean =>
      !given || isGiven.has(row) || (row < given[0] && !isValue(toCell(grid.entry(row, column))));
    const columns = row < from ? [] : filledColumns(grid, row).filter(isCounted);
    return new Map(columns.map((column) => [column, toCell(grid.entry(row, column))]));
  });
  const typical = typicalRows(grid, cells);
  const width = typical.length > 0 ? grid.columnsOf(typical[0]).length : 0;
  const isAligned = (row: number): boolean => !isBlanks(grid.delimiter) || grid.columnsOf(row).length === width;
  // Words above the first typical row do not count against a column, and nor do rows without any value.
  const lead = new Map<number, number>();
  for (const [row, filled] of cells.entries()) {
    if (!(row >= typical[0]) || !isAligned(row) || ![...filled.values()].some(isValue)) continue;
    for (const [column, cell] of filled) {
      if (cell.kind !== 'missing') lead.set(column, (lead.get(column) ?? 0) + (isValue(cell) ? 1 : -1));
    }
  }
  const numericColumns = new Set([...lead].flatMap(([column, count]) => (count >= 0 ? column : [])));
  const rows = cells.map((filled, row): RowShape => {
    const counted = [...filled].flatMap(([column, cell]) =>
      numericColumns.has(column) || !isAligned(row) ? cell : [],
    );
    const words = counted.filter(({ kind }) => kind === 'text').length;
    return {
      row,
      texts: rowTexts(grid, row),
      values: counted.filter(isValue).length,
      words,
      isAligned: isAligned(row),
    };
  });
  const labelColumns = labelColumnsOf(
    typical.map((row) => cells[row]),
    numericColumns,
  );
  return { rows, width, numericColumns, labelColumns };
}

/** `T1`, `PG-12` and `Beam 3` have the forms `a0`, `a-0` and `a 0`. A word without digits is its own form. */
export function labelForm(grid: Grid, row: number, column: number): string {
  const cell = toCell(grid.entry(row, column));
  if (cell.kind !== 'text')
    return isValue(cell) && !/%$/.test(entryText(cell)) ? '0' : entryText(cell).replace(/[\d.,]+/, '0');
  if (/^\p{Lu}$/u.test(cell.text)) return 'A';
  const text = visibleText(cell.text).toLowerCase();
  return /\d/.test(text) ? text.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '0') : text;
}

/** The usual forms come in runs, or fill a quarter of the rows. There are none where the labels are free text. */
export function usualForms(forms: readonly string[]): Set<string> {
  const [counts, paired] = [new Map<string, number>(), new Set<string>()];
  for (const [index, form] of forms.entries()) {
    counts.set(form, (counts.get(form) ?? 0) + 1);
    if (form === forms[index - 1]) paired.add(form);
  }
  const hasIds = [...paired].some((form) => form.includes('0'));
  const isUsual = (form: string, count: number): boolean => {
    // Among ids, a word that recurs without runs labels subtotals, and a few percentages label fractiles.
    // Closing rows often have their label further right, so a few blanks at the end are not usual either.
    if (form === '' && count <= CLOSING_ROWS && forms.indexOf('') === forms.length - count) return false;
    const isFrequent = 4 * count > forms.length && (!hasIds || form.includes('0'));
    return form === '0%' ? 2 * count > forms.length : paired.has(form) || isFrequent;
  };
  const usual = [...counts].filter(([form, count]) => count >= LEAST_ALIKE && isUsual(form, count));
  const others = forms.length - usual.reduce((total, [, count]) => total + count, 0);
  return new Set(others <= Math.max(forms.length / 2, CLOSING_ROWS) ? usual.map(([form]) => form) : []);
}

export function rowsFrom(from: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - from) }, (_, index) => from + index);
}
