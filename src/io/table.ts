/** A table is read in two stages: a file becomes a grid of raw cells, and the grid becomes named columns. */
import { type Fault, InputError, type Place } from '../util/fault.ts';

export type DecimalMark = 'point' | 'comma';

export interface TableOptions {
  readonly file: string;
  readonly sheet?: string;
  readonly decimal?: DecimalMark;
  readonly delimiter?: string;
  readonly encoding?: string;
  /** This is the header's line or row as the file numbers it, or `none`. */
  readonly header?: string;
  /** These lines or rows hold the data, as in `5-64`, `5-` or `2-11,14-20`. */
  readonly rows?: string;
  /** These codes stand for a missing value. */
  readonly missing?: readonly string[];
  /** The caller will look for columns of these names, so a row that holds one is the likelier header. */
  readonly wanted?: readonly string[];
}

/** `text` is as typed or displayed, so that an id such as 1.10 survives. A bad cell is a fault only if it is used. */
export type Cell =
  | { readonly kind: 'number'; readonly value: number; readonly text: string }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'missing' }
  | { readonly kind: 'bad'; readonly cause: string; readonly remedy: string };

export interface Column {
  /** The name is the header, or `column 3` where there is none. */
  readonly name: string;
  /** Rows count from 0, and leave out the header and empty rows. */
  cell(row: number): Cell;
  /** The text is as typed or displayed, whatever it means as a number. A date or an error has none. */
  text(row: number): string;
  /** Only a sheet has addresses, such as `B7`. */
  address(row: number): string | undefined;
}

/** A doubt concerns a row that was kept as data, and may be none. */
export interface RowDoubt extends Pick<Fault, 'cause' | 'remedy'> {
  readonly row: number;
}

export interface Table {
  readonly file: string;
  readonly sheet?: string;
  /** The header's line or row is numbered as in the file. */
  readonly header?: number;
  readonly columns: readonly Column[];
  readonly rowCount: number;
  /** The notes say in sentences what was assumed or passed over. */
  readonly notes: readonly string[];
  readonly doubts: readonly RowDoubt[];
  rowPlaces(row: number): Place;
  /** The result is the line or row as the file numbers it. */
  rowNumber(row: number): number;
}

/** An excerpt shows what was taken from a table. Rows are numbered, and values written, as in the file. */
export interface Excerpt {
  readonly header_row: number | null;
  readonly first_row: number;
  readonly last_row: number;
  readonly first_values: readonly string[];
  readonly last_values: readonly string[];
}

const VALUES_SHOWN = 3;

/** `rows` are the table's rows that were used. No value is shown twice. */
export function excerptOf(table: Table, rows: readonly number[], textAt: (row: number) => string): Excerpt {
  return {
    header_row: table.header ?? null,
    first_row: table.rowNumber(rows[0]),
    last_row: table.rowNumber(rows[rows.length - 1]),
    first_values: rows.slice(0, VALUES_SHOWN).map(textAt),
    last_values: rows.slice(Math.max(VALUES_SHOWN, rows.length - VALUES_SHOWN)).map(textAt),
  };
}

/** The values are parted by semicolons, as they may hold decimal commas. */
export function excerptValues({ first_values, last_values }: Excerpt, count: number): string {
  return [...first_values, ...(count > 2 * VALUES_SHOWN ? ['…'] : []), ...last_values].join('; ');
}

/** A string is trimmed text that is yet to be read, and is empty for an empty cell. A workbook types the others. */
export type RawCell = string | number | Cell;

/** A grid holds the filled rows of a file, before titles, header and data are told apart. */
export interface Grid {
  readonly rowCount: number;
  /** Only delimited text of several columns has a delimiter. */
  readonly delimiter?: string;
  /** A row's columns are in rising order. */
  columnsOf(row: number): readonly number[];
  entry(row: number, column: number): RawCell;
  /** A cell is a summary if a workbook says that it sums up other rows. */
  readonly isSummary?: (row: number, column: number) => boolean;
  /** Only a text has lines. */
  readonly line?: (row: number) => string;
  /** A stray quote is a fault only in a row of the table, and not in the prose around it. */
  readonly quoteFault?: (row: number) => string | undefined;
  /** A row is named as `line 3` or `row 3`, with its `rowNumber`. */
  rowName(row: number): string;
  rowNumber(row: number): number;
  place(row: number): Place;
  readonly address?: (row: number, column: number) => string;
}

export function refuse(place: Place, cause: string, remedy: string): never {
  throw new InputError([{ ...place, cause, remedy }]);
}

const MAX_QUOTED_LENGTH = 60;

export function quoted(text: string): string {
  return `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}"`;
}

export function listed(items: readonly string[], most = 5): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** Texts that look alike become alike: invisible characters go, spaces become one, and accents take one Unicode form. */
export function visibleText(text: string): string {
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
    .normalize('NFC');
}

/** Folding drops letter case, spaces, underscores, invisible characters and typographic variants. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{Cf}]/gu, '');
}

/** docs/limits.md states these limits. */
export const MAX_FILE_BYTES = 100e6;
export const MAX_UNPACKED_BYTES = 300e6;
export const MAX_TEXT_CELLS = 20e6;
export const MAX_SHEET_CELLS = 6e6;
export const MAX_ROWS = 2.5e6;
export const MAX_COLUMNS = 16_384;

export const SHRINK_REMEDY = 'Keep only the rows and columns that are needed.';

/** Columns 1, 2, … have the letters A, B, …, Z, AA, …. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnLetters(Math.floor((column - 1) / 26)) + last : last;
}

export function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}
