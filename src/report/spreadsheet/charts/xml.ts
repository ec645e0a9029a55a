/** Charts are built from these small pieces of DrawingML (ECMA-376 part 1, chapters 20 and 21). */

import { escaped } from '../../../util/escape.ts';
import { LONGEST_LABEL, shortened } from '../limits.ts';
import { DECLARATION, RELATIONSHIPS, SCHEMAS } from '../parts.ts';
import { reference } from '../sheet.ts';
import type { Chart, Range } from './types.ts';

export const DRAWING = `${SCHEMAS}/drawingml/2006`;
const EMU_PER_POINT = 12_700;

export function element(name: string, ...children: readonly string[]): string {
  return `<${name}>${children.join('')}</${name}>`;
}

/** Each value becomes a `<c:name val="…"/>`, in the order given. */
export function settings(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => `<c:${name} val="${value}"/>`)
    .join('');
}

export function fill(colour: string): string {
  return `<a:solidFill><a:srgbClr val="${colour}"/></a:solidFill>`;
}

export function line(colour: string, points: number, dash: 'solid' | 'dash' = 'solid'): string {
  return `<a:ln w="${points * EMU_PER_POINT}">${fill(colour)}<a:prstDash val="${dash}"/></a:ln>`;
}

export const NO_LINE = '<a:ln><a:noFill/></a:ln>';

function textBody(points: number, isBold: boolean, degrees: number, run: string): string {
  const font = `<a:defRPr sz="${points * 100}" b="${Number(isBold)}">${fill('262626')}</a:defRPr>`;
  return `<a:bodyPr rot="${degrees * 60_000}" vert="horz"/><a:lstStyle/><a:p><a:pPr>${font}</a:pPr>${run}</a:p>`;
}

export function labelFont(degrees = 0): string {
  return element('c:txPr', textBody(9, false, degrees, ''));
}

export function title(text: string | undefined, of: 'chart' | 'x' | 'y'): string {
  if (!text) return '';
  const run = element('a:r', element('a:t', escaped(shortened(text, LONGEST_LABEL))));
  // A short title such as β is easier to read upright.
  const degrees = of === 'y' && text.length > 2 ? -90 : 0;
  const body = textBody(of === 'chart' ? 12 : 10, of === 'chart', degrees, run);
  return element('c:title', element('c:tx', element('c:rich', body)), settings({ overlay: 0 }));
}

function cells({ sheet, column, firstRow, lastRow }: Range): string {
  return element('c:f', escaped(reference(sheet.replaceAll("'", "''"), column, firstRow, lastRow)));
}

/** A null is left out, which makes a gap. */
function points(values: Range['values']): string {
  const listed = values.map((value, index) =>
    value === null ? '' : `<c:pt idx="${index}"><c:v>${escaped(String(value))}</c:v></c:pt>`,
  );
  return settings({ ptCount: values.length }) + listed.join('');
}

function numberPoints(values: Range['values']): string {
  return element('c:formatCode', 'General') + points(values.map((value) => (Number.isFinite(value) ? value : null)));
}

export function numberCells(range: Range): string {
  return element('c:numRef', cells(range), element('c:numCache', numberPoints(range.values)));
}

export function textCells(range: Range): string {
  return element('c:strRef', cells(range), element('c:strCache', points(range.values)));
}

/** Markers along an axis of categories need cells for their positions, as LibreOffice ignores a chart's own numbers. */
export class Positions {
  readonly sheet: string;
  readonly values: number[] = [];

  constructor(sheet: string) {
    this.sheet = sheet;
  }

  store(values: readonly number[]): Range {
    const firstRow = this.values.length + 1;
    return { sheet: this.sheet, column: 1, firstRow, lastRow: this.values.push(...values), values };
  }

  worksheetXml(): string {
    const rows = this.values.map((value, i) => `<row r="${i + 1}"><c r="A${i + 1}"><v>${value}</v></c></row>`);
    const data = element('sheetData', rows.join(''));
    return `${DECLARATION}<worksheet xmlns="${SCHEMAS}/spreadsheetml/2006/main">${data}</worksheet>`;
  }
}

/** An anchor of the drawing part places a chart on the sheet's cells (ECMA-376 part 1, 20.5). */
function corner(name: string, column: number, row: number): string {
  const parts = Object.entries({ col: column - 1, colOff: 0, row: row - 1, rowOff: 0 });
  return element(name, ...parts.map(([part, value]) => element(`xdr:${part}`, String(value))));
}

function anchored({ anchor: { column, row, columns, rows }, title }: Chart, index: number): string {
  const link = `<c:chart xmlns:c="${DRAWING}/chart" xmlns:r="${RELATIONSHIPS}" r:id="chart${index}"/>`;
  const identity = `<xdr:cNvPr id="${index + 2}" name="Chart ${index + 1}" descr="${escaped(title)}"/>`;
  return element(
    'xdr:twoCellAnchor',
    corner('xdr:from', column, row),
    corner('xdr:to', column + columns, row + rows),
    element(
      'xdr:graphicFrame',
      element('xdr:nvGraphicFramePr', identity, '<xdr:cNvGraphicFramePr/>'),
      '<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm>',
      element('a:graphic', `<a:graphicData uri="${DRAWING}/chart">${link}</a:graphicData>`),
    ),
    '<xdr:clientData/>',
  );
}

/** The chart at index i is the relationship `chart<i>`. */
export function drawingXml(charts: readonly Chart[]): string {
  const namespaces = `xmlns:xdr="${DRAWING}/spreadsheetDrawing" xmlns:a="${DRAWING}/main"`;
  return `${DECLARATION}<xdr:wsDr ${namespaces}>${charts.map(anchored).join('')}</xdr:wsDr>`;
}
