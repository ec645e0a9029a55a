/**
 * Excel repairs a file that passes one of these limits, although the schemas allow it. They are from Microsoft's
 * "Excel specifications and limits", unless another source is named. Those of formulas are in `formula/excel.ts`.
 */

import { MAX_COLUMNS } from '../../io/table.ts';
import { InputError } from '../../util/fault.ts';

export const LONGEST_CELL_TEXT = 32_767;
/** A validation's message and a text in a formula have this limit, and a chart keeps a series' name in a formula. */
export const LONGEST_LABEL = 255;
/** Microsoft states 1,026. XlsxWriter's authors found that Excel takes only this many. */
export const MOST_PAGE_BREAKS = 1023;
const MOST_ROWS = 1_048_576;

/** Excel counts UTF-16 units. A text that is cut ends in an ellipsis, and never in half a surrogate pair. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…` : text;
}

/** Excel compares names without regard to case. Upper case comes first, so that σ and ς are one letter. */
export function caseless(name: string): string {
  return name.toUpperCase().toLowerCase();
}

export function checkSheetSize(sheet: string, rows: number, columns: number): void {
  if (rows <= MOST_ROWS && columns <= MAX_COLUMNS) return;
  const cause = `The sheet ${sheet} would pass Excel's limit of ${MOST_ROWS} rows by ${MAX_COLUMNS} columns`;
  const remedy = 'Run fewer formats or components at a time, or take the result from --json without --out.';
  throw new InputError([{ path: '', cause, remedy }]);
}
