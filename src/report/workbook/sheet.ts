import type { Style, Workbook } from 'exceljs';
import type { Quantity, Value } from '../columns.ts';

export interface Cell {
  readonly value: Value;
  readonly style: Partial<Style>;
}

export interface Sheet {
  readonly name: string;
  readonly widths: readonly number[];
  readonly frozen: { readonly rows: number; readonly columns: number };
  readonly rows: Iterable<readonly Cell[]>;
}

const LONGEST_NAME = 31;
const LONGEST_TEXT = 32_767;
const ROWS_BETWEEN_PAUSES = 100;

export const STYLES = {
  text: { numFmt: '@' },
  stated: { numFmt: 'General' },
  factor: { numFmt: '0.0000' },
  index: { numFmt: '0.000' },
  probability: { numFmt: '0.00E+00' },
  measure: { numFmt: '[>=1000]0.0;[>=0.001]0.00000;General' },
  fixed: { numFmt: '0.0000', font: { name: 'Calibri', size: 11, italic: true, color: { argb: 'FF666666' } } },
  status: { alignment: { horizontal: 'right' } },
  input: { alignment: { horizontal: 'left', vertical: 'top', wrapText: true } },
  title: { font: { name: 'Calibri', size: 14, bold: true } },
  heading: {
    font: { name: 'Calibri', size: 11, bold: true },
    fill: { type: 'pattern', pattern: 'solid', fgColor: { argb: 'FFDDE5F0' } },
    alignment: { horizontal: 'center', vertical: 'middle', wrapText: true },
  },
} satisfies Record<Quantity | 'fixed' | 'status' | 'input' | 'title' | 'heading', Partial<Style>>;

export function cell(value: Value, style: keyof typeof STYLES = 'stated'): Cell {
  return { value, style: STYLES[style] };
}

/** A column width, in characters, for a text of this length. */
export function widthFor(length: number): number {
  return Math.min(Math.max(length + 3, 12), 50);
}

/** Excel's rules: 31 characters, none of `\ / ? * : [ ]`, no apostrophe at an end, unique in any letter case. */
export function sheetName(wanted: string, taken: readonly string[]): string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  const legal = wanted.replace(/[\\/?*:[\]\p{C}]/gu, '_');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    // The cut may fall within a surrogate pair.
    const name = legal.slice(0, LONGEST_NAME - suffix.length).replace(/^'|'$|\p{Cs}/gu, '_') + suffix;
    // Ends within `taken.length + 1` rounds, as each tries a new name.
    if (!used.has(name.toLowerCase())) return name;
  }
}

/** NaN and infinities would corrupt the file. Excel reads `_x0041_` as A, which also spells what XML forbids. */
function storable(value: Value): string | number | null {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (value === null || value === undefined) return null;
  const text = value.length > LONGEST_TEXT ? `${value.slice(0, LONGEST_TEXT - 1)}…` : value;
  return text.replace(
    /_(?=x[0-9a-fA-F]{4}_)|(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/** Adds a sheet to a streaming workbook. */
export async function writeSheet(book: Workbook, { name, widths, frozen, rows }: Sheet): Promise<void> {
  const sheet = book.addWorksheet(name, {
    views: [{ state: 'frozen', xSplit: frozen.columns, ySplit: frozen.rows }],
  });
  sheet.columns = widths.map((width) => ({ width }));
  for (const cells of rows) {
    const row = sheet.addRow(cells.map(({ value }) => storable(value)));
    for (const [index, { style }] of cells.entries()) row.getCell(index + 1).style = style;
    row.commit();
    // The writer has no back-pressure: without pauses, the whole sheet waits in memory for the compressor.
    if (row.number % ROWS_BETWEEN_PAUSES === 0) await new Promise((resume) => setTimeout(resume));
  }
  sheet.commit();
}
