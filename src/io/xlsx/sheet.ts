/** A worksheet part gives its filled cells. Nothing is allocated for empty ones. */
import { errorCell } from '../cells.ts';
import {
  columnLetters,
  columnNumber,
  MAX_COLUMNS,
  MAX_SHEET_CELLS,
  quoted,
  type RawCell,
  refuse,
  SHRINK_REMEDY,
} from '../table.ts';
import { dateCell, formattedNumber, type NumberFormat } from './formats.ts';
import { SummaryCells } from './summary-cells.ts';
import { type Attributes, isStringText, isTrue, unescaped, visitXml } from './xml.ts';
import { type Archive, refuseDamaged } from './zip.ts';

export interface SheetRow {
  /** Rows count from 1, as they are displayed. */
  readonly number: number;
  readonly isHidden: boolean;
  /** This is the total row of an Excel Table. */
  readonly isTotal: boolean;
  /** Each entry has a column. Columns count from 0, and rise. */
  columns: number[];
  entries: RawCell[];
}

export interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
}

export interface Sheet {
  readonly name: string;
  readonly rows: readonly SheetRow[];
  readonly merges: readonly Merge[];
  readonly summaries: SummaryCells;
}

/** The sheets of a workbook share these. */
export interface Book {
  readonly archive: Archive;
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly isFrom1904: boolean;
  /** Programs that cannot calculate set this flag, and some store 0 for every formula. */
  readonly awaitsCalculation: boolean;
}

interface StoredCell {
  readonly attributes: Attributes;
  value: string;
  /** Some programs store a cell's text here and in `value` too. */
  inline?: string;
  formula?: string;
  /** Cells that were filled from one formula share this index, and only the first has the text. */
  sharedIndex?: string;
}

const LAST_ROW = 1_048_576;
const UNCALCULATED: RawCell = {
  kind: 'bad',
  cause: 'the formula has no stored value',
  remedy: 'Open the workbook in Excel or LibreOffice, recalculate it and save it.',
};

export function cellAddress(row: number, column: number): string {
  return `${columnLetters(column + 1)}${row}`;
}

function parseAddress(address: string, file: string): { row: number; column: number } {
  const [, letters, row] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address) ?? refuseDamaged(file, `address ${quoted(address)}`);
  return { row: Number(row), column: columnNumber(letters) - 1 };
}

/** The result is undefined where the stored value does not fit the cell's type. */
function toRawCell({ attributes, value, inline, formula }: StoredCell, book: Book): RawCell | undefined {
  const { t: type = 'n', s: style } = attributes;
  if (inline !== undefined && (type === 'inlineStr' || value === '')) return unescaped(inline);
  if (type === 'str' || type === 'inlineStr') return unescaped(value);
  const stored = value.trim();
  if (formula !== undefined && (stored === '' || (stored === '0' && book.awaitsCalculation))) return UNCALCULATED;
  if (stored === '') return '';
  if (type === 's') return book.strings[Number(stored)];
  if (type === 'b') return { kind: 'text', text: isTrue(stored) ? 'TRUE' : 'FALSE' };
  if (type === 'd') return dateCell(quoted(stored));
  if (type === 'e' || !Number.isFinite(Number(stored))) return errorCell(quoted(stored));
  return type === 'n' ? formattedNumber(Number(stored), book.formats[Number(style ?? 0)], book.isFrom1904) : undefined;
}

/** An Excel Table says itself whether its last row holds totals (ECMA-376 part 1, 18.5.1.2). */
function totalRowsOf(archive: Archive, tables: readonly string[]): number[] {
  const rows: number[] = [];
  for (const part of tables) {
    visitXml(archive, part, {
      open: (element, { ref = '', totalsRowCount }) => {
        if (element === 'table' && Number(totalsRowCount) > 0)
          rows.push(parseAddress(ref.slice(ref.indexOf(':') + 1), archive.file).row);
      },
    });
  }
  return rows;
}

/** `tables` are the parts of the sheet's Excel Tables. */
export function readSheet(book: Book, name: string, part: string, tables: readonly string[]): Sheet {
  const { file } = book.archive;
  const totalRows = totalRowsOf(book.archive, tables);
  const rows: SheetRow[] = [];
  const merges: Merge[] = [];
  const summaries = new SummaryCells();
  let row: SheetRow = { number: 0, isHidden: false, isTotal: false, columns: [], entries: [] };
  let cell: StoredCell = { attributes: {}, value: '' };
  let column = -1;
  let count = 0;
  const damaged = (what: string): never => refuseDamaged(file, `sheet ${name}, row ${row.number}: ${what}`);
  const countCell = (): void => {
    if (++count <= MAX_SHEET_CELLS) return;
    refuse({ file, path: `sheet ${name}` }, `the sheet has over ${MAX_SHEET_CELLS} cells`, SHRINK_REMEDY);
  };
  const openRow = ({ r, hidden }: Attributes): void => {
    const number = r === undefined ? row.number + 1 : Number(r);
    if (!(number > row.number)) damaged('the rows are out of order');
    row = { number, isHidden: isTrue(hidden), isTotal: totalRows.includes(number), columns: [], entries: [] };
    column = -1;
  };
  const closeCell = (): void => {
    const next = cell.attributes.r === undefined ? column + 1 : parseAddress(cell.attributes.r, file).column;
    if (next <= column || next >= MAX_COLUMNS) damaged('the cells are out of order');
    column = next;
    const entry = toRawCell(cell, book) ?? damaged(`${cellAddress(row.number, column)} has no valid value`);
    if (entry === '') return;
    countCell();
    row.columns.push(column);
    row.entries.push(entry);
    if (cell.formula !== undefined) summaries.consider(row.number, column, cell.formula, cell.sharedIndex);
  };
  const addMerge = (range: string): void => {
    // A merge of whole columns is written as A:B, and one of whole rows as 1:2.
    const corners = range
      .replace(/^([A-Z]+):([A-Z]+)$/, (_, left, right) => `${left}1:${right}${LAST_ROW}`)
      .replace(/^(\d+):(\d+)$/, 'A$1:A$2');
    const [from, to = from] = corners.split(':', 2).map((address) => parseAddress(address, file));
    countCell();
    merges.push({ top: from.row, bottom: to.row, left: from.column });
  };
  visitXml(book.archive, part, {
    open: (element, attributes, parent) => {
      if (element === 'c' && parent === 'row') cell = { attributes, value: '' };
      else if (element === 'row' && parent === 'sheetData') openRow(attributes);
      else if (element === 'f' && parent === 'c') cell.sharedIndex = attributes.si;
      else if (element === 'mergeCell') addMerge(attributes.ref ?? '');
    },
    close: (element, text, parent) => {
      if (element === 'v') cell.value = text;
      else if (isStringText(element, parent)) cell.inline = (cell.inline ?? '') + text;
      else if (element === 'f' && parent === 'c') cell.formula = text;
      else if (element === 'c' && parent === 'row') closeCell();
      else if (element === 'row' && parent === 'sheetData' && row.entries.length > 0) {
        // Copies drop the spare room of grown arrays, which would triple the memory of a long sheet.
        rows.push({ ...row, columns: row.columns.slice(), entries: row.entries.slice() });
      }
    },
  });
  return { name, rows, merges, summaries };
}
