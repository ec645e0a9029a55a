import { describe, expect, it } from 'vitest';
import { readCampaign } from '../../src/campaign/read/index.ts';
import { designValues, evaluate, page, workbook } from '../../src/index.ts';
import { casesCsv } from '../../src/report/csv.ts';
import { resultText } from '../../src/report/terminal/result.ts';
import { Faults } from '../../src/util/fault.ts';
import { normal, read } from '../support.ts';
import { columnOf, open } from './spreadsheet.ts';

/** The modes have β = 3 and 4, and the correlation 0.6. */
const SERIES = {
  variables: { x: normal(0, 1), y: normal(0, 1) },
  limit_state: { series: { '<b>': '3 - x', shear: '4 - 0.6 * x - 0.8 * y' } },
};
const NESTED = { ...SERIES, limit_state: { series: { bending: '3 - x', hangers: { parallel: ['2 - x', '2 - y'] } } } };
const LOADS = read('templates/combination-factor.yaml');

const textOf = (campaign) => resultText(evaluate(campaign), 200, readCampaign(campaign, new Faults(), {}), true);
const sheetText = (book, name: string) => JSON.stringify(book.getWorksheet(name).getSheetValues());

describe('the terminal', () => {
  it('shows the modes of a case, their correlations and the bounds', () => {
    const text = textOf(SERIES);
    for (const line of [/^shear +4\.000 +0\.0\d\d/m, /^shear +0\.600 +1\.000$/m, /^Ditlevsen bounds +2\.99/m])
      expect(text).toMatch(line);
  });

  it('shows a system as stated', () => {
    expect(textOf(NESTED)).toMatch(
      /bending {8}3 - x\n.*hangers {8}parallel: fails when all of these do\n.*hangers \/ 1 {6}2 - x/,
    );
  });

  it('shows the rule, the renewals, the leading load and the β of each load case', () => {
    expect(textOf(LOADS)).toMatch(/leading load +β of load case Q +β of load case W.*Turkstra.*Q +10 renewals/s);
  });

  it('shows the implied ψ', () => expect(resultText(designValues(LOADS), 200)).toMatch(/^W +ψ +0\.\d{4}/m));
});

describe('the files', () => {
  it('have a column for each mode in the CSV', () => {
    const [head, row] = [...casesCsv(evaluate(SERIES))].join('').split(/\r?\n/);
    expect(Number(row.split(',')[head.split(',').indexOf('β of mode shear')])).toBeCloseTo(4, 6);
  });

  it('state a system in the workbook, with its details', async () => {
    const book = await open(await workbook(evaluate(NESTED)));
    expect(sheetText(book, 'Checks')).toContain('"hangers / 2","2 - y"');
    expect(sheetText(book, 'Details')).toContain('Correlations between the modes');
  });

  it('name the leading load of each case in the workbook, and give ψ', async () => {
    const book = await open(await workbook(designValues(LOADS)));
    const leaders = columnOf(book.getWorksheet('Cases default'), 'leading load');
    expect([leaders[0], leaders[4]]).toEqual(['Q', 'W']);
    expect(sheetText(book, 'Checks')).toContain('50 renewals');
    expect(sheetText(book, 'Design values')).toContain('"W","ψ"');
  });

  it("nest a system on the page in MathML, and keep a mode's name as text", async () => {
    expect(await page(evaluate(NESTED))).toMatch(
      /hangers \/ 1<\/td><td[^>]*><div class="nested" style="--depth: 2"><math/,
    );
    expect(await page(evaluate(SERIES))).toContain('>&lt;b&gt;</td>');
  });
});
