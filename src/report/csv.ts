/** Tables as CSV that a spreadsheet opens without harm. */

import type { Column, Value } from './columns.ts';
import { printable } from './terminal/text.ts';

/** Without it Excel does not read a CSV file as UTF-8, and garbles every γ. */
export const BYTE_ORDER_MARK = '\ufeff';
const CHUNK_LENGTH = 1 << 16;

/**
 * A spreadsheet runs text that starts with = + - or @ as a formula, unless an apostrophe leads. Where the list separator
 * is a semicolon, it also starts a cell after each one.
 */
function field(value: Value): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = printable(value).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** In pieces, as the whole may exceed the longest string there can be. */
export function* csvChunks<Row>(rows: Iterable<Row>, columns: readonly Column<Row>[]): Generator<string> {
  let text = `${columns.map(({ heading }) => field(heading)).join(',')}\n`;
  for (const row of rows) {
    text += `${columns.map(({ value }) => field(value(row))).join(',')}\n`;
    if (text.length >= CHUNK_LENGTH) {
      yield text;
      text = '';
    }
  }
  yield text;
}
