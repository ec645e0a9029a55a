/** Every expected β is the closed form of the campaign. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calibrate, page, sweep, workbook } from '../../src/index.ts';
import { casesCsv } from '../../src/report/csv.ts';
import { show } from '../../src/report/document/digits.ts';
import { documentOf } from '../../src/report/document/index.ts';
import { jsonChunks } from '../../src/report/json.ts';
import { sweepCsv, sweepText } from '../../src/report/sweep/text.ts';
import { factorSets } from '../../src/result/factor-sets.ts';
import { classNames } from '../../src/result/target-classes.ts';
import { asResult, storedReport } from '../../src/studies/stored-result.ts';
import { CALIBRATION, CLASSES } from './campaigns.ts';
import { columnOf, edited, lacksLibreOffice, named, open, recalculated, shown } from './spreadsheet.ts';

const As = [0.2, 0.5, 1];
const beta = (γ: number, K: number, a: number) => γ * K * (1 + a) - a;
const betas = (γ: number) => As.flatMap((a) => [0.9, 1.1].map((K) => beta(γ, K, a)));
const mean = (γ: number, K: number) => beta(γ, K, 1.7 / 3);
const near = (value: number, digits = 5) => expect.closeTo(value, digits);
// Least squares give γ = Σ K (1 + a) (target + a) / Σ K² (1 + a)², whose nearest step is 2.25.
const OPTIMUM = (6.1 * 4.7 + 2 * 2.99) / (2.02 * 7.69);

const result = calibrate(CLASSES, { optimumOnly: true });
const [format] = result.formats;
const stored = () => JSON.parse([...jsonChunks(result)].join(''));
const rowOf = (sheet, heading: string) =>
  sheet.getRows(1, sheet.rowCount).find((row) => row.getCell(1).value === heading);

describe('the rounded set', () => {
  it('has the cases and the classes at its own factors, in the library and in the file', () => {
    expect([format.factors.γ, format.rounded.factors.γ]).toEqual([near(OPTIMUM), 2.25]);
    expect(format.rounded.cases.map((item) => item.beta)).toEqual(betas(2.25).map((value) => near(value)));
    expect(format.rounded.breakdown.classes).toMatchObject([
      { label: 'low', target: 2.5, mean_beta: near(mean(2.25, 0.9)), min_beta: near(beta(2.25, 0.9, 0.2)) },
      { label: 'high', target: 3.5, mean_beta: near(mean(2.25, 1.1)) },
    ]);
    expect(format.breakdown.axes.class.map(({ target }) => target)).toEqual([2.5, 3.5]);
    expect(format.breakdown.components[0].target).toBeNull();
    expect(stored()).toEqual(JSON.parse(JSON.stringify(result)));
  });

  it('is warned of where it leaves a mean below its target, and only there', () => {
    const figures = `${mean(2.25, 1.1).toFixed(3)} against 3.500 (already ${mean(OPTIMUM, 1.1).toFixed(3)} before`;
    expect(format.warnings).toEqual([expect.stringContaining(`1 of 2 classes: high has ${figures}`)]);
    // β = (γ − 1) / V, and γ = 1 + 4 V is rounded down from 1.84, up from 1.88, and not at all from 1.8.
    const warningsAt = (V: number) =>
      calibrate(CALIBRATION.replace('max: 3', 'max: 3, step: 0.1'), { set: { V }, optimumOnly: true }).formats[1]
        .warnings;
    expect([0.21, 0.22, 0.2].map(warningsAt)).toEqual([
      ['The rounded factors leave the mean β below the target: 3.810 against 4.000 (4.000 before rounding).'],
      [],
      [],
    ]);
  });

  it('keeps a remark that holds at the rounded factors alone', () => {
    // The optimum's design is 1.84, and the rounded one 1.8, which the least design of 1.82 overrules.
    const campaign = CALIBRATION.replace('max: 3', 'max: 3, step: 0.2').replace(
      'design: z',
      'design: { name: z, min: 1.82 }',
    );
    const { warnings } = calibrate(campaign, { set: { V: 0.21, γM: 1 }, formats: ['proposed'], optimumOnly: true })
      .formats[0];
    expect(warnings.filter((text) => text.includes('min governs'))).toEqual([
      expect.stringMatching(/^With the rounded factors/),
    ]);
  });

  it('comes before its optimum in the tables and the CSV, with each class against its target', () => {
    const tables = documentOf({ result }).flatMap((section) => section.tables);
    const texts = (id: string) =>
      tables
        .find((table) => table.id === id)
        .rows.map((row) => row.map((cell) => show(cell.value, cell.quantity) + (cell.mark ?? '')));
    const means = (K: number, mark = '') => [2.25, OPTIMUM].map((γ) => mean(γ, K).toFixed(3) + mark);
    expect(texts('summary')).toEqual(
      expect.arrayContaining([
        ['γ', '2.25', OPTIMUM.toFixed(4)],
        ['γM', '1.00*', '1.00*'],
        ['target β', 'by class', 'by class'],
        ['mean β, low (target 2.5)', ...means(0.9)],
        ['mean β, high (target 3.5)', ...means(1.1, '↓')],
      ]),
    );
    expect(texts('breakdown-by-class')[1].slice(2, 4)).toEqual(['3.500', means(1.1, '↓')[0]]);
    expect(texts('cases/default (rounded)').map((row) => row.at(-2))).toEqual(
      betas(2.25).map((value) => expect.toSatisfy((text) => Math.abs(text - value) < 6e-4)),
    );
    const lines = [...casesCsv(result)].join('').trim().split('\n').slice(1);
    expect(lines.map((line) => line.split(',')[0])).toEqual([
      ...Array(6).fill('default (rounded)'),
      ...Array(6).fill('default'),
    ]);
  });

  it('opens the page, whose panels each have one target', async () => {
    const plot = /<div id="plot-cases".*?<\/svg>/s.exec(await page(result))[0];
    expect(plot).toContain('Format default (rounded): γ = 2.25, γM = 1.00');
    const panels = plot.split('<g font-weight="bold">').slice(1);
    expect(panels.map((panel) => [/>([^<]*)</.exec(panel)[1], panel.match(/stroke-dasharray/g).length])).toEqual([
      ['low (target 2.5)', 1],
      ['high (target 3.5)', 1],
    ]);
  });

  it('never takes the name of another format', () => {
    const names = factorSets([format, { ...format, rounded: undefined, name: 'default (rounded)' }]).map(
      ({ label }) => label,
    );
    expect(names).toEqual(['default (rounded)′', 'default (optimum)', 'default (rounded)']);
  });

  it('is in a sweep with its own β, and without cases', () => {
    const swept = sweep(CLASSES, { vary: { γM: [1] } });
    expect(Object.keys(swept.formats[0].points[0].rounded)).toEqual(expect.not.arrayContaining(['cases']));
    expect(sweepText(swept, Infinity)).toMatch(new RegExp(`1 +2\\.25 .* ${mean(2.25, 1.1).toFixed(3)}↓\n`));
    const [headings, row] = sweepCsv(swept).trim().split('\n');
    expect(headings).toMatch(/"least β, high rounded"$/);
    expect(Number(row.split(',').at(-1))).toEqual(near(beta(2.25, 1.1, 0.2)));
  });
});

describe('the workbook', () => {
  it('keeps the released names for the optimum, and gives the rounded set its own', async () => {
    const book = await open(await workbook(result));
    expect(named(book, 'format1_γ')).toMatchObject({ value: near(OPTIMUM), numFmt: '0.0000' });
    expect(named(book, 'rounded1_γ')).toMatchObject({ value: 2.25, numFmt: expect.stringMatching(/^0\.00#+$/) });
    expect(columnOf(book.getWorksheet('Cases default'), 'β')).toEqual(betas(OPTIMUM).map((value) => near(value, 4)));
    expect(book.worksheets[0].getCell('A3').value).toContain('The proposal is γ = 2.25');
  });

  it.skipIf(lacksLibreOffice)(
    'follows a factor typed for the rounded set, class by class and in the chart',
    async () => {
      const [book] = await recalculated([await edited(await workbook(result), { rounded1_γ: 2.5 })]);
      expect(columnOf(book.getWorksheet('Cases default (rounded)'), 'β')).toEqual(
        betas(2.5).map((value) => near(value, 2)),
      );
      const cells = (row, ...columns: number[]) => columns.map((k) => shown(row.getCell(k)));
      const [summary] = book.worksheets;
      expect(cells(rowOf(summary, 'mean β, high (target 3.5)'), 2, 3)).toEqual([
        near(mean(2.5, 1.1), 2),
        near(mean(OPTIMUM, 1.1), 4),
      ]);
      expect(cells(rowOf(summary, 'least β, high (target 3.5)'), 2)).toEqual([near(beta(2.5, 1.1, 0.2), 2)]);
      // The last table behind the charts is the summary's, and its first marks are the rounded set's.
      const data = book.getWorksheet('Chart data');
      expect(cells(data.getRow(data.rowCount - 1), 1, 2, 3, 4)).toEqual([
        'low',
        ...[1.7 / 3, 0.2, 1].map((a) => near(beta(2.5, 0.9, a), 2)),
      ]);
    },
  );
});

describe('a stored result', () => {
  it('is in doubt where a rounded case is not the campaign’s, and refused where one is malformed', () => {
    expect(storedReport(stored()).warning).toBeUndefined();
    const changed = stored();
    changed.formats[0].rounded.cases[2].design *= 1.01;
    expect(storedReport(changed)).toMatchObject({
      isInDoubt: true,
      warning: expect.stringContaining('default (rounded)'),
    });
    changed.formats[0].rounded.cases[2].beta = 'high';
    expect(() => asResult(changed)).toThrow('formats.0.rounded.cases.2.beta');
  });

  it('of an earlier release is reported with its rounded factors, and gains the targets of its groups', async () => {
    const isLater = (key: string, owner) =>
      key === 'classes' ||
      (key === 'target' && 'min_beta' in owner) ||
      ('cost' in owner && ['cases', 'breakdown'].includes(key));
    const old = JSON.parse(JSON.stringify(result), function (key, value) {
      return isLater(key, this) ? undefined : value;
    });
    expect(old.formats[0].breakdown.classes).toBeUndefined();
    expect(asResult(old).formats[0].breakdown).toMatchObject({
      axes: { class: [{ target: 2.5 }, { target: 3.5 }] },
      classes: [{ label: 'low', mean_beta: near(mean(OPTIMUM, 0.9), 4) }, { label: 'high' }],
    });
    const [summary] = (await open(await workbook(old))).worksheets;
    const { number } = rowOf(summary, 'Rounded factors, and their results');
    expect(summary.getRow(number + 2).values.slice(1)).toEqual(['γ', 2.25]);
  });
});

it('names a class by what decides its target', () => {
  const cases = (targetOf) =>
    ['steel', 'timber'].flatMap((component, i) =>
      ['CC1', 'CC2'].flatMap((cc, j) => [1, 2].map((a) => ({ component, labels: { a, cc }, target: targetOf(i, j) }))),
    );
  expect([...classNames(cases((i) => 4 - i)).values()]).toEqual(['timber', 'steel']);
  expect([...classNames(cases((i, j) => 3 + i + j)).values()]).toEqual([
    'steel, CC1',
    'steel, CC2; timber, CC1',
    'timber, CC2',
  ]);
});

it('prints a stated or rounded factor with two decimals or more, and drops none of its digits', () => {
  expect([1, 1.2, 1.15, 1.125, 0.00625, 3 * 0.1, 4 / 3].map((value) => show(value, 'rounded')).join(' ')).toBe(
    '1.00 1.20 1.15 1.125 0.00625 0.30 1.3333',
  );
  fc.assert(
    fc.property(fc.integer({ min: -1e9, max: 1e9 }), fc.integer({ min: 0, max: 14 }), (digits, decimals) => {
      const value = Number(`${digits}e-${decimals}`);
      expect(Number(show(value, 'rounded'))).toBe(value);
    }),
    { seed: 1 },
  );
});
