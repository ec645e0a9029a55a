/** `comparison.xlsx` has the opening and a sheet for each section. Import this file lazily, as it loads exceljs. */
import type { Comparison } from '../../result/comparison.ts';
import { packSheets } from '../spreadsheet/pack.ts';
import { type Sheet, wideCell } from '../spreadsheet/sheet.ts';
import { tablesSheet } from '../spreadsheet/tables.ts';
import { comparisonDocument } from './document.ts';
import { openingOf, sidesLine, titleOf } from './opening.ts';

const TEXT_WIDTHS = [55, 55];

export function comparisonWorkbook(comparison: Comparison): Promise<Uint8Array> {
  const texts = [
    sidesLine(comparison),
    ...openingOf(comparison),
    ...comparison.warnings.map((text) => `Warning: ${text}`),
  ];
  const { length } = TEXT_WIDTHS;
  const summary: Sheet = {
    name: 'Summary',
    widths: TEXT_WIDTHS,
    rows: [[wideCell(titleOf(comparison), length, 'title')], ...texts.map((text) => [wideCell(text, length)])],
    frozen: { rows: 0, columns: 0 },
    hidesGrid: true,
  };
  const sheets = comparisonDocument(comparison).flatMap(({ title, tables }) => tablesSheet(title, tables));
  return packSheets([summary, ...sheets]);
}
