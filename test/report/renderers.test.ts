/** Every table of the document is read back from the text, the HTML and the xlsx, and held to the model. */
import { describe, expect, it } from 'vitest';
import { calibrate, designValues, evaluate, page, workbook } from '../../src/index.ts';
import { show } from '../../src/report/document/digits.ts';
import { documentOf } from '../../src/report/document/index.ts';
import { recordOf } from '../../src/report/document/record.ts';
import { resultText } from '../../src/report/terminal/result.ts';
import { FAILING, INFEASIBLE, SIMPLE } from '../page/campaigns.ts';
import { normal, read, reportDataOf } from '../support.ts';
import { open, shown } from './spreadsheet.ts';

const SYSTEM = {
  variables: { x: normal(0, 1), y: normal(0, 1) },
  limit_state: { series: { bending: '3 - x', shear: '4 - 0.6 * x - 0.8 * y' } },
};
const CURVED = { ...SIMPLE, variables: { U: normal(0, 1), V: normal(0, 1) }, limit_state: 'z - a - U - 0.1 * V^2' };

/** Each run names tables that it must have, so that the comparison cannot pass by being empty. */
const RUNS: [string, () => object, string][] = [
  [
    'a comparison of formats',
    () => calibrate(read('templates/compare-formats.yaml')),
    'summary intervals sensitivities importance breakdown-by-χ cases models components checks sources record',
  ],
  ['rounding at a limit', () => calibrate({ ...SIMPLE, constraints: ['min_beta >= 2.9'] }), 'rounded active'],
  ['a conflict', () => calibrate(INFEASIBLE), 'conflict breaking-cases-1'],
  ['failed cases', () => evaluate(FAILING, { set: { γ: 2.1 } }), 'failed-cases settings'],
  ['a system', () => evaluate(SYSTEM), 'case design-point modes bounds systems'],
  [
    'one case by SORM',
    () => designValues({ ...CURVED, cases: { a: [1] } }, { method: 'sorm' }),
    'second-order values-by-ranked',
  ],
  [
    'design values',
    () => designValues(read('templates/combination-factor.yaml')),
    'implied-factors combination-factors reached designs case-parts-1 load-combination',
  ],
  [
    'a verification',
    () => calibrate(CURVED, { verify: true, cov: 0.2 }),
    'verified-beta verified-factors second-search',
  ],
];

const textOf = ({ value, quantity, mark = '' }) => show(value, quantity) + mark;
const isGap = (value) => (value ?? '') === '';

function holdsInOrder(text: string, pieces: string[]) {
  let at = 0;
  return pieces.every((piece) => {
    const found = text.indexOf(piece, at);
    at = found + piece.length;
    return found >= 0;
  });
}

/** One block must have the title, a line for each row that a brief report shows, and the count of the rest. */
function isInTerminal(text: string, { title, columns, rows, layout, mostRows }) {
  const most = mostRows?.brief ?? Infinity;
  const lines = rows
    .slice(0, most)
    .map((row) => row.filter(({ value }, k) => !columns[k].isDetail && !isGap(value)).map(textOf));
  const rest = rows.length > most ? [' more in result.json'] : [];
  const isThere = (block: string) =>
    block.startsWith(title) &&
    holdsInOrder(block, [...lines.flat(), ...rest]) &&
    (layout === 'list' || lines.every((cells) => block.split('\n').some((line) => holdsInOrder(line, cells))));
  return most === 0 || text.split('\n\n').some(isThere);
}

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'", '&amp;': '&' };
const plain = (markup: string) =>
  markup.includes('<math')
    ? 'a formula'
    : markup
        .replace(/<[^>]*>/g, '')
        .replace(/&[#\w]+;/g, (entity) => ENTITIES[entity])
        .replaceAll('−', '-');

/** The explorer's own tables are left out. */
function pageTables(html: string) {
  const parts = html
    .replace(/<section id="plots">.*?<\/section>|<script.*<\/script>/gs, '')
    .split('<div class="part" data-table="');
  return new Map(parts.slice(1).map((part) => [plain(part.slice(0, part.indexOf('"'))), part]));
}

function isOnPage(parts: Map<string, string>, { id, rows, layout, mostRows }) {
  if (mostRows?.printed === 0) return !parts.has(id);
  const cellsIn = (markup = '') =>
    Array.from(markup.matchAll(/<(td|th|dd)\b[^>]*>(.*?)<\/\1>/gs), (cell) => plain(cell[2]));
  const part = parts.get(id) ?? '';
  const lines = (
    layout === 'facts' ? [part] : (layout === 'narrow' ? part : (part.split('<tbody>')[1] ?? '')).split('<tr>').slice(1)
  ).map(cellsIn);
  const found = layout === 'narrow' ? lines[0].slice(1).map((_, k) => lines.map((line) => line[k + 1])) : lines;
  const wanted = rows
    .slice(0, mostRows?.printed)
    .map((row) => row.map((cell) => (cell.formula ? 'a formula' : plain(textOf(cell).replaceAll('<', '&lt;')))));
  return JSON.stringify(found) === JSON.stringify(wanted);
}

function sheetRows(sheet) {
  return Array.from({ length: sheet.rowCount }, (_, i) =>
    Array.from({ length: sheet.columnCount }, (_, k) => shown(sheet.getCell(i + 1, k + 1))),
  );
}

/** A live cell finds its design again, so it agrees with the engine to rounding only. */
const isSame = (found, { value }) =>
  typeof value === 'number' ? Math.abs(found - value) <= 1e-9 * Math.abs(value) : (found ?? '') === (value ?? '');
const startsWith = (line, row) => row.every((cell, k) => isSame(line?.[k], cell));

function isInWorkbook(book, sheet: string, { id, columns, rows, liveView }) {
  const name = { summary: 'Summary', cases: `Cases ${id.split('/')[1]}` }[liveView] ?? sheet;
  const lines = sheetRows(book.getWorksheet(name));
  if (liveView === 'summary') return rows.every((row) => lines.some((line) => startsWith(line, row)));
  if (liveView !== 'cases') return lines.some((_, top) => rows.every((row, i) => startsWith(lines[top + i], row)));
  // A sheet of cases has more columns, and gives the reason for a failure in its status.
  const place = ({ heading }) => lines[0].findIndex((text) => text?.split('\n')[0] === heading);
  const isHeld = (line, cell, k: number) =>
    place(columns[k]) < 0
      ? isGap(cell.value) || line.join().includes(cell.value)
      : isSame(line[place(columns[k])], cell);
  return rows.every((row) => lines.some((line) => row.every((cell, k) => isHeld(line, cell, k))));
}

async function rendered(result) {
  const data = reportDataOf(result);
  const text = resultText(result, Infinity, data.campaign, true);
  const [parts, book] = [pageTables(await page(result)), await open(await workbook(result))];
  const tables = documentOf({ ...data, record: await recordOf(data) }).flatMap(({ title, tables }) =>
    tables.map((table) => ({ ...table, sheet: title })),
  );
  const lacking = (table) =>
    Object.entries({
      terminal: isInTerminal(text, table),
      page: isOnPage(parts, table),
      workbook: isInWorkbook(book, table.sheet, table),
    }).flatMap(([renderer, isThere]) => (isThere ? [] : `${table.id} in the ${renderer}`));
  return { tables, parts, lacking };
}

describe('the terminal, the page and the workbook', () => {
  it.each(RUNS)('carry the same tables with the same cells, for %s', async (_, run, needed) => {
    const { tables, parts, lacking } = await rendered(run());
    const ids = tables.map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids.map((id) => id.split('/')[0])).toEqual(expect.arrayContaining(needed.split(' ')));
    expect(ids).toEqual(expect.arrayContaining([...parts.keys()]));
    expect(tables.flatMap(lacking)).toEqual([]);
  });

  it('are each found out where a cell or the order of the rows differs from the model', async () => {
    const { tables, lacking } = await rendered(calibrate(SIMPLE));
    const everywhere = (id: string) => ['terminal', 'page', 'workbook'].map((renderer) => `${id} in the ${renderer}`);
    for (const id of ['summary', 'rounded', 'cases/default']) {
      const table = tables.find((other) => other.id === id);
      const last = table.rows[1].at(-1);
      const rows = table.rows.with(1, table.rows[1].with(-1, { ...last, value: 1.5 * last.value }));
      expect(lacking({ ...table, rows })).toEqual(everywhere(id));
    }
    const rounded = tables.find(({ id }) => id === 'rounded');
    expect(lacking({ ...rounded, rows: rounded.rows.toReversed() })).toEqual(everywhere('rounded'));
  });
});
