/** exceljs cannot write native charts, so they are added to the workbook that it has written. */

import { escaped } from '../../../util/escape.ts';
import { Parts, RELATIONSHIPS, WORKBOOK } from '../parts.ts';
import { sheetName } from '../sheet.ts';
import { chartXml } from './chart.ts';
import type { Chart } from './types.ts';
import { drawingXml, Positions } from './xml.ts';

export type { Chart, Range, ScatterSeries } from './types.ts';

/** These elements follow `drawing` in a worksheet (ECMA-376 part 1, CT_Worksheet). */
const AFTER_DRAWING =
  /<(legacyDrawing|legacyDrawingHF|drawingHF|picture|oleObjects|controls|webPublishItems|tableParts|extLst|\/worksheet)\b/;

/** The result is the attribute `wanted` of the element whose attribute `key` has this value. */
function lookUp(xml: string, key: string, value: string, wanted: string): string {
  const tags = xml.replaceAll('&apos;', "'").split('<');
  const found = tags.find((tag) => tag.includes(` ${key}="${escaped(value)}"`))?.match(` ${wanted}="([^"]*)"`);
  if (!found) throw new Error(`The workbook has nothing with the ${key} ${value}`);
  return found[1];
}

function sheetPart(parts: Parts, sheet: string): string {
  const id = lookUp(parts.read(WORKBOOK), 'name', sheet, 'r:id');
  return `xl/${lookUp(parts.read('xl/_rels/workbook.xml.rels'), 'Id', id, 'Target')}`;
}

function withDrawing(worksheet: string, id: string): string {
  // A rule of conditional formatting may hold an extLst of its own.
  const from = Math.max(worksheet.lastIndexOf('sheetData'), worksheet.lastIndexOf('</conditionalFormatting>'));
  const at = from + worksheet.slice(from).search(AFTER_DRAWING);
  return `${worksheet.slice(0, at)}<drawing xmlns:r="${RELATIONSHIPS}" r:id="${id}"/>${worksheet.slice(at)}`;
}

function addHiddenSheet(parts: Parts, positions: Positions, number: number): void {
  const part = `xl/worksheets/sheet${number}.xml`;
  const id = 'positions';
  const entry = `<sheet name="${positions.sheet}" sheetId="${number}" state="hidden" r:id="${id}"/>`;
  parts.add(part, 'spreadsheetml.worksheet', positions.worksheetXml());
  parts.relate(WORKBOOK, id, 'worksheet', part);
  parts.changed.set(WORKBOOK, parts.read(WORKBOOK).replace('</sheets>', `${entry}</sheets>`));
}

/** Sheets are named as they are in the workbook, and have no drawing yet. */
export function addCharts(xlsx: Uint8Array, charts: readonly Chart[]): Uint8Array {
  const parts = new Parts(xlsx);
  const names = [...parts.read(WORKBOOK).matchAll(/<sheet\b[^>]* name="([^"]*)"/g)].map(([, name]) => name);
  const positions = new Positions(sheetName('Chart positions', names));
  let count = 0;
  for (const [index, name] of [...new Set(charts.map(({ sheet }) => sheet))].entries()) {
    const own = charts.filter(({ sheet }) => sheet === name);
    const sheet = sheetPart(parts, name);
    const drawing = `xl/drawings/drawing${index + 1}.xml`;
    parts.add(drawing, 'drawing', drawingXml(own));
    parts.relate(sheet, 'charts', 'drawing', drawing);
    parts.changed.set(sheet, withDrawing(parts.read(sheet), 'charts'));
    for (const [position, chart] of own.entries()) {
      const part = `xl/charts/chart${++count}.xml`;
      parts.add(part, 'drawingml.chart', chartXml(chart, positions));
      parts.relate(drawing, `chart${position}`, 'chart', part);
    }
  }
  if (positions.values.length > 0) addHiddenSheet(parts, positions, names.length + 1);
  return parts.packed();
}
