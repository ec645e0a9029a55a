/** Sheets are packed into the bytes of a workbook. Import this file lazily: exceljs is slow to load. */

import ExcelJS, { type CellValue, type PageSetup, type Workbook } from 'exceljs';
import { columnLetters } from '../../io/table.ts';
import { sum } from '../../numerics/vector.ts';
import { escaped } from '../../util/escape.ts';
import type { Value } from '../document/table.ts';
import { checkSheetSize, LONGEST_CELL_TEXT, MOST_PAGE_BREAKS, shortened } from './limits.ts';
import { Parts, WORKBOOK } from './parts.ts';
import { type Cell, reference, type Sheet, sheetName } from './sheet.ts';

const STYLES = 'xl/styles.xml';
/** Excel saves the properties of a font in this order. exceljs has another, which the Open XML SDK refuses. */
const FONT_ORDER = 'b i strike condense extend outline shadow u vertAlign sz color name family charset scheme'.split(
  ' ',
);
const ROWS_BETWEEN_PAUSES = 100;
/** Widths are counted in characters. */
const WIDEST_PORTRAIT = 115;
const DEFAULT_WIDTH = 9;
/** This share of a line is filled before it breaks between words. */
const WRAPPED_SHARE = 0.95;
/** Heights are in points. */
const LINE_HEIGHT = 15;
const TALLEST_ROW = 409;
const A4 = 9;
/** The window's size is in twentieths of a point. */
const WINDOW = { x: 0, y: 0, width: 28_800, height: 15_000, firstSheet: 0, activeTab: 0, visibility: 'visible' };

/** NaN and infinities would corrupt the file. Excel reads `_x0041_` as A, which also spells what XML forbids. */
function storable(value: Value): string | number | null {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (value === null || value === undefined) return null;
  return shortened(value, LONGEST_CELL_TEXT).replace(
    /_(?=x[0-9a-fA-F]{4}_)|(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

function content({ value, formula }: Cell): CellValue {
  if (formula === undefined) return storable(value);
  return { formula, result: storable(value) ?? { error: '#N/A' } };
}

/** A row must be told its height: spreadsheets do not fit merged cells, nor all of them a row on loading. */
function heightOf(cells: readonly Cell[], widths: readonly number[]): number {
  let lines = 1;
  for (const [index, { value, style, span = 1 }] of cells.entries()) {
    if (typeof value !== 'string' || !style.alignment?.wrapText) continue;
    const room = (sum(widths.slice(index, index + span)) || DEFAULT_WIDTH) * WRAPPED_SHARE;
    lines = Math.max(lines, sum(value.split('\n').map((line) => Math.max(1, Math.ceil(line.length / room)))));
  }
  return Math.min(lines * LINE_HEIGHT, TALLEST_ROW);
}

function pageSetup({ widths, frozen, print = {} }: Sheet): Partial<PageSetup> {
  const { isUpright = sum(widths) <= WIDEST_PORTRAIT, pagesWide = 1, area } = print;
  return {
    paperSize: A4,
    orientation: isUpright ? 'portrait' : 'landscape',
    fitToPage: true,
    fitToWidth: pagesWide,
    fitToHeight: 0,
    margins: { left: 0.5, right: 0.5, top: 0.6, bottom: 0.7, header: 0.3, footer: 0.3 },
    printArea: area,
    printTitlesRow: frozen.rows > 0 ? `1:${frozen.rows}` : undefined,
    printTitlesColumn: pagesWide > 1 && frozen.columns > 0 ? `A:${columnLetters(frozen.columns)}` : undefined,
  };
}

/** The result is the range of the sheet's filter, if it has one. */
async function writeSheet(book: Workbook, source: Sheet): Promise<string | undefined> {
  const { name, widths, frozen, rows, print } = source;
  checkSheetSize(name, 0, widths.length);
  const showGridLines = !source.hidesGrid;
  const sheet = book.addWorksheet(name, {
    views: [
      frozen.rows + frozen.columns > 0
        ? { state: 'frozen', xSplit: frozen.columns, ySplit: frozen.rows, showGridLines }
        : { state: 'normal', showGridLines },
    ],
    pageSetup: pageSetup(source),
    headerFooter: { oddFooter: '&L&A&RPage &P of &N' },
  });
  sheet.columns = widths.map((width) => ({ width }));
  const breaks = new Set(print?.breaksAfter?.slice(0, MOST_PAGE_BREAKS));
  let lastRow = 0;
  for (const cells of rows) {
    checkSheetSize(name, lastRow + 1, cells.length);
    const row = sheet.addRow(cells.map(content));
    lastRow = row.number;
    for (const [index, { style, name: defined, span = 1, validation }] of cells.entries()) {
      const target = row.getCell(index + 1);
      target.style = style;
      if (defined) book.definedNames.add(reference(name, index + 1, lastRow), defined);
      if (validation) target.dataValidation = validation;
      if (span === 1) continue;
      sheet.mergeCells(lastRow, index + 1, lastRow, index + span);
      for (let column = index + 2; column <= index + span; column++) row.getCell(column).style = style;
    }
    const height = heightOf(cells, widths);
    if (height > LINE_HEIGHT) row.height = height;
    // The writer drops a row that says it has no values.
    if (source.keepsEmptyRows) Object.defineProperty(row, 'hasValues', { value: true });
    if (breaks.has(lastRow)) row.addPageBreak(1, widths.length);
    row.commit();
    // The writer has no back-pressure: without pauses, the whole sheet waits in memory for the compressor.
    if (lastRow % ROWS_BETWEEN_PAUSES === 0) await new Promise((resume) => setTimeout(resume));
  }
  const filter = source.hasFilter ? `$A$${frozen.rows}:$${columnLetters(widths.length)}$${lastRow}` : undefined;
  if (filter) sheet.autoFilter = filter.replaceAll('$', '');
  for (const format of source.conditionalFormats ?? []) sheet.addConditionalFormatting(format);
  sheet.commit();
  return filter;
}

function withFontsInOrder(styles: string): string {
  const rank = (property: string): number => FONT_ORDER.indexOf(property.split(/\W/)[1]);
  return styles.replace(/(?<=<font>).*?(?=<\/font>)/g, (properties) =>
    properties
      .split(/(?=<)/)
      .sort((a, b) => rank(a) - rank(b))
      .join(''),
  );
}

/** A sheet keeps its name if that is legal and no earlier sheet has it. */
export async function packSheets(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const book = new ExcelJS.stream.xlsx.WorkbookWriter({ useStyles: true, useSharedStrings: true });
  book.creator = 'gammacal';
  book.lastModifiedBy = 'gammacal';
  // Each sheet's view refers to the workbook's first view, which exceljs leaves out by default.
  book.views = [WINDOW];
  const names: string[] = [];
  let filterNames = '';
  for (const [position, sheet] of sheets.entries()) {
    const name = sheetName(sheet.name, names);
    names.push(name);
    const filter = await writeSheet(book, { ...sheet, name });
    if (filter)
      filterNames += `<definedName name="_xlnm._FilterDatabase" localSheetId="${position}" hidden="1">'${escaped(name)}'!${filter}</definedName>`;
  }
  await book.commit();
  // Given neither a file nor a stream, the writer keeps the zipped bytes here. Its typings leave that out.
  const bytes = (book as unknown as { stream: { read(): Uint8Array } }).stream.read();
  const parts = new Parts(bytes);
  parts.changed.set(STYLES, withFontsInOrder(parts.read(STYLES)));
  // Excel needs this name for every filter. A filtered sheet has print titles, so the list of names exists.
  parts.changed.set(
    WORKBOOK,
    parts.read(WORKBOOK).replace('<definedNames>', (tag) => tag + filterNames),
  );
  return parts.packed();
}
