/** Excel needs these things, which the schemas and LibreOffice do not. The source files name where each rule is from. */
import { describe, expect, it } from 'vitest';
import { excelObstacle } from '../../src/formula/excel.ts';
import { evaluate, workbook } from '../../src/index.ts';
import { checkSheetSize, shortened } from '../../src/report/spreadsheet/limits.ts';
import { packSheets } from '../../src/report/spreadsheet/pack.ts';
import { cell, sheetName } from '../../src/report/spreadsheet/sheet.ts';
import { factorNames } from '../../src/report/workbook/live/layout.ts';
import { normal, refusal } from '../support.ts';
import { partsOf } from './ooxml.ts';
import { SAMPLES, TIE } from './samples.ts';

const REPORT = partsOf(SAMPLES.calibration);
const CAMPAIGN = partsOf(SAMPLES['shipped template']);
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The result is the pattern's first group at every match, as Excel reads it. */
const found = (xml: string, pattern: RegExp) =>
  Array.from(xml.matchAll(pattern), ([, text]) =>
    text
      .replace(/&(\w+);/g, (_, name) => ENTITIES[name])
      .replace(/_x([0-9A-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))),
  );
const twins = (names: string[]) => names.length - new Set(names.map((name) => name.toUpperCase())).size;
const longerThan = (limit: number, texts: string[]) => texts.filter(({ length }) => length > limit);

describe.each(Object.keys(SAMPLES))('the %s', (name) => {
  const parts = partsOf(SAMPLES[name]);
  const book = parts['xl/workbook.xml'];
  const all = Object.values(parts).join('');
  const sheets = found(book, /<sheet [^>]*?name="([^"]*)"/g);

  it('has a workbook view, and only absolute references in its names', () => {
    expect(book).toMatch(/<bookViews><workbookView /);
    const ranges = found(book, /<definedName [^>]*>([^<]*)/g).flatMap((text) =>
      text.replace(/'[^']*'/g, '').split(','),
    );
    expect(ranges.length).toBeGreaterThan(0);
    expect(ranges.filter((range) => !/^\w*!(\$[A-Z]+)?(\$\d+)?(:(\$[A-Z]+)?(\$\d+)?)?$/.test(range))).toEqual([]);
  });

  it('gives every filter its hidden name', () => {
    const filters = sheets.flatMap((sheet, k) =>
      found(parts[`xl/worksheets/sheet${k + 1}.xml`], /<autoFilter ref="([^"]*)"/g).map(
        (range) => `"${k}" hidden="1">'${sheet}'!${range.replace(/[A-Z]+|\d+/g, '$$$&')}`,
      ),
    );
    expect(found(book, /"_xlnm._FilterDatabase" localSheetId=([^<]*)/g)).toEqual(filters);
  });

  it('has legal and distinct names for its sheets and cells', () => {
    expect(sheets.filter((sheet) => !/^[^\\/?*:[\]'＊：［］\p{C}]+$/u.test(sheet) || /^history$/i.test(sheet))).toEqual(
      [],
    );
    const names = found(book, /<definedName name="(?!_xlnm)([^"]*)"/g);
    expect(names.filter((text) => !/^(format|rounded)\d+_[\w.α-ω]+$/.test(text))).toEqual([]);
    expect([...longerThan(31, sheets), ...longerThan(255, names)]).toEqual([]);
    expect([twins(sheets), twins(names)]).toEqual([0, 0]);
  });

  it('has formulas within the limits, which name only sheets that exist', () => {
    const formulas = found(all, /<(?:f|c:f|formula\d?)>([^<]*)/g);
    expect(formulas.flatMap((formula) => excelObstacle(formula) ?? [])).toEqual([]);
    const quoted = new Set(formulas.flatMap((formula) => formula.match(/"[^"]*"|'[^']*'/g) ?? []));
    const isFaulty = (text: string) => (text[0] === '"' ? text.length > 257 : !sheets.includes(text.slice(1, -1)));
    expect([...quoted].filter(isFaulty)).toEqual([]);
  });

  it('gives no cell two validations', () => {
    const cellsOf = (range: string) => {
      const [[left, top], [right, bottom] = [left, top]] = range.split(':').map((end) => {
        const [, letters, row] = /([A-Z]+)(\d+)/.exec(end);
        return [[...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0), Number(row)];
      });
      const span = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, k) => from + k);
      return span(left, right).flatMap((column) => span(top, bottom).map((row) => `${column} ${row}`));
    };
    for (const xml of Object.values(parts))
      expect(twins(found(xml, /<dataValidation [^>]*sqref="([^"]*)"/g).flatMap(cellsOf))).toBe(0);
  });

  it('has no text that is too long, or that XML forbids', () => {
    expect(longerThan(32_767, found(all, /<t\b[^>]*>([^<]*)/g))).toEqual([]);
    expect(longerThan(255, found(all, /(?:<a:t>|<c:tx><c:v>| error=")([^<"]*)/g))).toEqual([]);
    expect(all.match(/(?![\t\n\r])[\p{Cc}\ufffe\uffff]/gu)).toBeNull();
  });
});

it('has live cells among the odd names', () => {
  const parts = partsOf(SAMPLES['evaluation with odd names']);
  expect(parts['xl/workbook.xml'].match(/<sheet [^>]*name="Working /g)).toHaveLength(8);
  expect(Object.values(parts).join('')).toContain('_xlfn.GAMMA(format8_γm)');
});

it('is not live where too many factors are locked for one formula', async () => {
  const locked = Array.from({ length: 256 }, (_, k) => `k${k}`);
  const factors = { γ: 2, ...Object.fromEntries(locked.map((name) => [name, 1 / 256])) };
  const parts = partsOf(
    await workbook(evaluate({ ...TIE, limit_state: `z * R - S * (${locked.join('+')})`, factors })),
  );
  expect(parts['xl/sharedStrings.xml']).toContain('It does not recalculate. A formula would be');
  expect(longerThan(8192, found(parts['xl/worksheets/sheet1.xml'], /<f>([^<]*)/g))).toEqual([]);
});

it('writes at most 1023 page breaks, and refuses a sheet that is too large', async () => {
  const sheet = { name: 'S', widths: [9], frozen: { rows: 0, columns: 0 }, rows: Array(1030).fill([cell(1)]) };
  const print = { breaksAfter: sheet.rows.map((_, k) => k + 1) };
  expect(partsOf(await packSheets([{ ...sheet, print }]))['xl/worksheets/sheet1.xml'].match(/<brk /g)).toHaveLength(
    1023,
  );
  await expect(packSheets([{ ...sheet, rows: [Array(16_385).fill(cell(1))] }])).rejects.toThrow('16384 columns');
  expect(() => checkSheetSize('S', 1_048_576, 16_384)).not.toThrow();
  expect(refusal(() => checkSheetSize('S', 1_048_577, 1))).toContain('1048576 rows');
});

it('cuts a text between letters, and takes σ and ς for one letter in a sheet name', () => {
  expect([shortened('ab𝛾', 4), shortened('ab𝛾c', 4)]).toEqual(['ab𝛾', 'ab…']);
  expect(sheetName('ασ', ['ΑΣ'])).toBe('ασ (2)');
});

it('has every chart leave a gap at #N/A', () => {
  const charts = Object.keys(REPORT).filter((name) => name.startsWith('xl/charts/chart'));
  expect(charts.length).toBeGreaterThan(0);
  for (const name of charts) expect(REPORT[name]).toContain('<c16r3:dispNaAsBlank val="1"/>');
});

it('spreads 256 formats over charts of at most 255 series, each with its own β', async () => {
  // β is k / 100 in format k.
  const formats = Object.fromEntries(Array.from({ length: 256 }, (_, k) => [`f${k}`, { factors: { γ: k / 100 } }]));
  const campaign = { variables: { U: normal(0, 1) }, limit_state: 'γ - U', cases: { a: [1, 2] }, formats };
  const parts = partsOf(await workbook(evaluate(campaign)));
  const charts = Object.values(parts).filter(
    (xml) => xml.includes('<c:chartSpace') && xml.includes('formats compared'),
  );
  expect(charts).toHaveLength(Math.ceil(256 / 12));
  expect(charts.at(-1)).toMatch(/<c:v>2\.5(5|499999|500000)/);
  expect(charts[0]).not.toMatch(/<c:v>2\.5(5|499999|500000)/);
});

it('prints the rows that are added to a campaign', () => {
  expect(CAMPAIGN['xl/workbook.xml']).not.toContain('Print_Area');
});

it('keeps only everyday letters in a defined name', () => {
  const names = factorNames({ position: 0 }, ['γₘ', 'γm', 'γᵣ', '𝛾Q', 'ϕ', 'ẞ', 'Träger']);
  expect(['γₘ', 'γm', 'γᵣ', '𝛾Q', 'ϕ', 'ẞ', 'Träger'].map((factor) => names.get(factor).slice(8))).toEqual([
    'γm_2',
    'γm',
    'γr',
    'γQ',
    'φ',
    '_',
    'Träger',
  ]);
});
