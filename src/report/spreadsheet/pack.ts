/** Sheets are packed into the bytes of a workbook. Import this file lazily: exceljs is slow to load. */
// The app gives exceljs the stand-ins of without-node.ts, which must have every member of a stream that is used here.

import type { DataValidation, PageSetup, Workbook, Worksheet } from 'exceljs';
import WorkbookWriter from 'exceljs/lib/stream/xlsx/workbook-writer.js';
import { columnLetters } from '../../io/table.ts';
import { sum } from '../../numerics/vector.ts';
import { escaped } from '../../util/escape.ts';
import { checkSheetSize, MOST_PAGE_BREAKS } from './limits.ts';
import { Parts, WORKBOOK } from './parts.ts';
import { isEmpty, type Numbering, rowWriter } from './rows.ts';
import { type Cell, reference, type Sheet, sheetName } from './sheet.ts';

const STYLES = 'xl/styles.xml';
/** Excel saves the properties of a font in this order. exceljs has another, which the Open XML SDK refuses. */
const FONT_ORDER = 'b i strike condense extend outline shadow u vertAlign sz color name family charset scheme'.split(
  ' ',
);
/** The compressor takes this many characters at a time, and works on another core while the next are made. */
const PIECE = 1 << 17;
/** The usual level takes three times as long. A chunk has room for a whole piece, which is then packed in one go. */
const ZIP = { zlib: { level: 2, chunkSize: 4 * PIECE } };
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

/** The writer has these members too, which its typings leave out. package.json holds exceljs to one version. */
interface Book extends Workbook, Numbering {
  /** Given neither a file nor a stream, the writer keeps the zipped bytes here. */
  readonly stream: { read(): Uint8Array };
  commit(): Promise<void>;
}

interface OpenSheet extends Worksheet {
  readonly stream: { batch: boolean; write(xml: string): Promise<boolean>; _flush(): void };
  readonly _merges: string[];
  readonly rowBreaks: { id: number; max: number; man: 1 }[];
  readonly dataValidations: { add(address: string, validation: DataValidation): void };
  startedData: boolean;
  _writeColumns(): void;
  _writeOpenSheetData(): void;
}

/** A row must be told its height: spreadsheets do not fit merged cells, nor all of them a row on loading. */
function heightOf(cells: readonly Cell[], widths: readonly number[]): number {
  let lines = 1;
  for (let index = 0; index < cells.length; index++) {
    const { value, style, span = 1 } = cells[index];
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

/** The result is the number of the last row. */
async function writeRows(book: Book, sheet: OpenSheet, source: Sheet): Promise<number> {
  const { name, widths, print } = source;
  const breaks = new Set(print?.breaksAfter?.slice(0, MOST_PAGE_BREAKS));
  const rowXml = rowWriter(book);
  sheet._writeColumns();
  sheet._writeOpenSheetData();
  sheet.startedData = true;
  // Out of batch mode, the stream copies nothing, and a write waits until the compressor has room.
  const { stream } = sheet;
  stream._flush();
  stream.batch = false;
  let [row, xml] = [0, ''];
  const address = (index: number): string => columnLetters(index + 1) + row;
  const register = ({ name: defined, span = 1, validation }: Cell, index: number): void => {
    if (defined) book.definedNames.add(reference(name, index + 1, row), defined);
    if (validation) sheet.dataValidations.add(address(index), validation);
    if (span > 1) sheet._merges.push(`${address(index)}:${address(index + span - 1)}`);
  };
  for (const cells of source.rows) {
    checkSheetSize(name, ++row, cells.length);
    cells.forEach(register);
    if (breaks.has(row)) sheet.rowBreaks.push({ id: row, max: widths.length - 1, man: 1 });
    const height = heightOf(cells, widths);
    if (height > LINE_HEIGHT) xml += rowXml(cells, row, height);
    else if (source.keepsEmptyRows || !cells.every(isEmpty)) xml += rowXml(cells, row);
    if (xml.length < PIECE) continue;
    await stream.write(xml);
    xml = '';
  }
  await stream.write(xml);
  // What follows the rows is written from one buffer, which the stream must copy.
  stream.batch = true;
  return row;
}

/** The result is the range of the sheet's filter, if it has one. */
async function writeSheet(book: Book, source: Sheet): Promise<string | undefined> {
  const { name, widths, frozen } = source;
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
  }) as OpenSheet;
  sheet.columns = widths.map((width) => ({ width }));
  const lastRow = await writeRows(book, sheet, source);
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
  const book = new WorkbookWriter({ useStyles: true, useSharedStrings: true, zip: ZIP }) as Workbook as Book;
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
  const parts = new Parts(book.stream.read());
  parts.changed.set(STYLES, withFontsInOrder(parts.read(STYLES)));
  // Excel needs this name for every filter. A filtered sheet has print titles, so the list of names exists.
  parts.changed.set(
    WORKBOOK,
    parts.read(WORKBOOK).replace('<definedNames>', (tag) => tag + filterNames),
  );
  return parts.packed();
}
