import { beforeAll, describe, expect, it } from 'vitest';
import { calibrate, evaluate, workbook } from '../../src/index.ts';
import { factorNames } from '../../src/report/workbook/live/layout.ts';
import { AMPLIFIED, AMPLIFIED_SIZES } from '../calibration/amplified.ts';
import { expectNear, normal, read } from '../support.ts';
import { workbookFaults } from './ooxml.ts';
import { columnOf, edited, lacksLibreOffice, named, open, recalculated, shown } from './spreadsheet.ts';

const LINEAR = {
  target: 3.8,
  variables: {
    R: { dist: 'lognormal', mean: 1, cov: 'V', fractile: 0.05 },
    G: normal(1, 0.1),
    Q: { dist: 'gumbel', mean: 1, cov: 0.3, fractile: 0.98 },
  },
  design: 'z',
  limit_state: 'z * R - (1 - a) * G - a * Q',
  checks: { sum: 'z * R.k / 1.1 >= γG * (1 - a) * G.k + γQ * a * Q.k' },
  factors: { γG: { value: 1.35, min: 1, max: 2 }, γQ: { value: 1.5, min: 1, max: 3 } },
  components: { '=1+1': { weight: 2, let: { V: 0.08 } }, timber: { let: { V: 0.2 } } },
  cases: { a: [0.1, 0.35, 0.6, 0.85] },
};
const pair = (resistance: string) => ({
  first: `${resistance} >= γG * (1 - a) * G.k + 0.6 * γQ * a * Q.k`,
  second: `0.85 * γG * (1 - a) * G.k + γQ * a * Q.k <= ${resistance}`,
});
const CURVED = { ...LINEAR, limit_state: 'z^2 * R - (1 - a) * G - a * Q', checks: pair('(-z^2 + 2 * z^2) * R.k') };
const SIZES = Array.from({ length: 30 }, (_, k) => 0.8 + 0.1 * k);
const CAMPAIGNS = {
  linear: LINEAR,
  'two-check': { ...LINEAR, checks: pair('z * R.k'), objective: 'log-pf-squared' },
  'non-linear': { ...CURVED, amount: 'z^2', objective: 'lind' },
  discrete: { ...CURVED, design: { name: 'z', values: SIZES } },
  'bounded linear': { ...LINEAR, design: { name: 'z', min: 2.2, max: 9 }, objective: 'amount + 100 * pf' },
  'bounded non-linear': { ...CURVED, design: { name: 'z', min: 1.4, max: 9 } },
  mixed: {
    ...LINEAR,
    components: {
      straight: { let: { V: 0.1 }, target: 4.2 },
      curved: { let: { V: 0.1 }, weight: 0, limit_state: CURVED.limit_state, checks: CURVED.checks },
    },
  },
  system: {
    ...LINEAR,
    variables: { ...LINEAR.variables, R2: LINEAR.variables.R },
    limit_state: { series: [LINEAR.limit_state, '1.1 * z * R2 - (1 - a) * G - a * Q'] },
  },
  'load combination': {
    ...LINEAR,
    variables: {
      ...LINEAR.variables,
      Q: { ...LINEAR.variables.Q, renewals: 10 },
      W: { ...LINEAR.variables.Q, cov: 0.5, renewals: 50 },
    },
    combination: 'turkstra',
    limit_state: 'z * R - (1 - a) * G - a * (0.6 * Q + 0.4 * W)',
  },
  'moment amplification': AMPLIFIED,
  'discrete amplified': AMPLIFIED_SIZES,
  'concrete beam': read('calibrations/concrete-beam.yaml'),
};
const LOCKED = { ...LINEAR, limit_state: 'z * R - (1 - a) * G * γG / 1.35 - a * Q' };
const AWKWARD = {
  ...LINEAR,
  checks: { '"=1+1"': 'z * R.k >= γm * γM * material' },
  factors: { γm: 1.1, γM: 1.5, material: 1.2 },
  formats: Object.fromEntries(
    ["a/b:[c]'s § ¶", `${'x'.repeat(40)}1`, `${'x'.repeat(40)}2`, '_x000D_\x1b<&>'].map((name) => [name, {}]),
  ),
};

const casesOf = (book, position = 0) => book.worksheets.filter(({ name }) => name.startsWith('Cases '))[position];
const result = (book, word: string, format = 1) => shown(named(book, `format${format}_${word}`));
const textOf = (book) => JSON.stringify(book.worksheets[0].getSheetValues());

function expectEngine(book, { cases, summary, objective }) {
  const [designs, checks, betas] = ['design', 'check', 'β'].map((heading) => columnOf(casesOf(book), heading));
  for (const [k, { design, check, beta }] of cases.entries()) {
    expectNear(designs[k], design, 1e-5 * design);
    expect(checks[k]).toBe(check ?? '(min)');
    expectNear(betas[k], beta, 0.004);
  }
  for (const word of ['mean_beta', 'sd_beta', 'min_beta', 'max_beta'])
    expectNear(result(book, word), summary[word], 0.004, word);
  expectNear(result(book, 'mean_pf'), summary.mean_pf, 0.02 * summary.mean_pf);
  expectNear(result(book, 'material'), summary.material, 1e-5);
  expectNear(result(book, 'objective'), objective, 0.02 * objective);
}

function expectCachedValues(stored, fresh) {
  let count = 0;
  for (const [position, sheet] of stored.worksheets.entries()) {
    // The summary stores the engine's figures, and a bisection finds a design to 1e-6 of itself.
    const tolerance = position === 0 ? 2e-6 : 1e-8;
    sheet.eachRow((row) =>
      row.eachCell(({ formula, result: cached, address }) => {
        if (!formula) return;
        const value = shown(fresh.worksheets[position].getCell(address));
        const label = `${sheet.name}!${address}`;
        if (typeof cached === 'number') expectNear(value, cached, tolerance * (1 + Math.abs(cached)), label);
        else expect(value, label).toBe(cached);
        count++;
      }),
    );
  }
  expect(count).toBeGreaterThan(100);
}

describe.skipIf(lacksLibreOffice)('recalculated by LibreOffice, the workbook', () => {
  const runs = {};
  const books = {};

  beforeAll(async () => {
    const files = {};
    for (const [name, campaign] of Object.entries(CAMPAIGNS)) {
      const run = calibrate(campaign);
      const bytes = await workbook(run);
      const sets = [
        [0.75, 1.25],
        [1.17, 1.06],
        [0.8, 0.77],
      ].map((scales) =>
        Object.fromEntries(
          Object.entries(run.formats[0].factors).map(([factor, value], k) => [factor, value * scales[k % 2]]),
        ),
      );
      runs[name] = { bytes, sets };
      files[name] = await edited(bytes);
      for (const [k, set] of sets.entries())
        files[`${name} ${k}`] = await edited(
          bytes,
          Object.fromEntries(Object.entries(set).map(([factor, value]) => [`format1_${factor}`, value])),
        );
    }
    for (const name of ['linear', 'non-linear', 'discrete'])
      files[`${name} far`] = await edited(runs[name].bytes, { format1_γQ: 4 });
    files.text = await edited(runs.linear.bytes, { format1_γQ: '1.6' });
    files.blank = await edited(runs.linear.bytes, { format1_γG: null });
    files.capped = await edited(await workbook(evaluate({ ...LINEAR, design: { name: 'z', max: 4.2 } })), {
      format1_γQ: 1.8,
    });
    const locked = await workbook(evaluate(LOCKED));
    files.locked = await edited(locked, { format1_γG: 1.4 });
    files.unlocked = await edited(locked, { format1_γQ: 1.7 });
    files.awkward = await edited(await workbook(evaluate(AWKWARD)), { format1_γM_2: 1.6, format1_material_2: 1.3 });
    const opened = await recalculated(Object.values(files));
    for (const [k, name] of Object.keys(files).entries()) books[name] = opened[k];
  }, 600_000);

  it.each(Object.keys(CAMPAIGNS))('follows the engine for factors up to a quarter away, in a %s campaign', (name) => {
    for (const [k, set] of runs[name].sets.entries()) {
      expectEngine(books[`${name} ${k}`], evaluate(CAMPAIGNS[name], { set }).formats[0]);
      expect(result(books[`${name} ${k}`], 'entries')).toBe('edited');
    }
  });

  it.each(Object.keys(CAMPAIGNS))('gives the cached value of every formula of a %s campaign', async (name) => {
    expectCachedValues(await open(runs[name].bytes), books[name]);
  });

  it('moves the data of the charts', () => {
    const { cases } = evaluate(LINEAR, { set: runs.linear.sets[0] }).formats[0];
    const sheet = books['linear 0'].getWorksheet('Chart data');
    for (const [k, { beta }] of cases.entries()) expectNear(shown(sheet.getCell(3 + k, 3)), beta, 0.004);
  });

  it.each(['linear', 'non-linear', 'discrete'])(
    'says which %s cases leave the stored range, and averages none',
    (name) => {
      const book = books[`${name} far`];
      const betas = columnOf(casesOf(book), 'β');
      const { γG } = calibrate(CAMPAIGNS[name]).formats[0].factors;
      const { cases } = evaluate(CAMPAIGNS[name], { set: { γG, γQ: 4 } }).formats[0];
      expect(betas[3]).toBe('outside stored range');
      for (const [k, beta] of betas.entries())
        if (beta !== 'outside stored range') expectNear(beta, cases[k].beta, 0.004);
      for (const word of ['mean_beta', 'sd_beta', 'min_beta', 'max_beta', 'mean_pf', 'objective'])
        expect(result(book, word)).toBe('not available');
    },
  );

  it('has no design above the max', () => {
    const { cases } = evaluate({ ...LINEAR, design: { name: 'z', max: 4.2 } }, { set: { γQ: 1.8 } }).formats[0];
    expect(cases.some(({ design }) => design === null)).toBe(true);
    expect(columnOf(casesOf(books.capped), 'design')).toEqual(
      cases.map(({ design }) => (design === null ? 'no design' : expect.closeTo(design, 9))),
    );
    expect(result(books.capped, 'material')).toBe('not available');
  });

  it.each([
    ['text', 'factor is not a number'],
    ['blank', 'factor is not a number'],
    ['locked', 'locked factor edited'],
  ])('computes nothing from a %s factor', (name, words) => {
    expect(result(books[name], 'entries')).toBe(words);
    expect(new Set(columnOf(casesOf(books[name]), 'β'))).toEqual(new Set([words]));
    expect(result(books[name], 'mean_beta')).toBe('not available');
  });

  it('follows the free factors beside a locked one', () => {
    expectEngine(books.unlocked, evaluate(LOCKED, { set: { γQ: 1.7 } }).formats[0]);
    expect(textOf(books.unlocked)).toContain('γG enters the limit state');
  });

  it('works with awkward names, and leaves the other formats alone', () => {
    const [{ summary }] = evaluate(AWKWARD, { set: { γM: 1.6, material: 1.3 } }).formats;
    expectNear(result(books.awkward, 'mean_beta'), summary.mean_beta, 0.004);
    expect(columnOf(casesOf(books.awkward), 'check')[0]).toBe('"=1+1"');
    for (const format of [2, 3, 4])
      expectNear(result(books.awkward, 'mean_beta', format), evaluate(AWKWARD).formats[0].summary.mean_beta, 1e-9);
  });
});

it('stores the β of the engine, and guards the cells of the factors', async () => {
  const run = calibrate(CURVED);
  const book = await open(await workbook(run));
  expect(columnOf(casesOf(book), 'β')).toEqual(run.formats[0].cases.map(({ beta }) => beta));
  expect(named(book, 'format1_γQ').dataValidation).toMatchObject({ type: 'decimal', showErrorMessage: true });
});

it('writes valid parts, whatever the names', async () => {
  expect(workbookFaults(await workbook(evaluate(AWKWARD)))).toEqual([]);
});

it('is static where a formula would be too long for Excel, and says so', async () => {
  const doublings = Object.fromEntries(Array.from({ length: 10 }, (_, k) => [`f${k + 1}`, `(f${k} + f${k}) / 2`]));
  const book = await open(
    await workbook(evaluate({ ...LINEAR, let: { f0: 'γQ', ...doublings }, checks: { long: 'z >= 2 * f10' } })),
  );
  expect(textOf(book)).toContain('limit of 8192 characters');
  expect(named(book, 'format1_mean_beta').formula).toBeUndefined();
});

it('gives factors names that differ in more than their case', () => {
  expect([...factorNames({ position: 1 }, ['γm', 'γM', 'γM_2', 'Objective', 'γ₁'])].sort()).toEqual([
    ['Objective', 'format2_Objective_2'],
    ['γM', 'format2_γM_3'],
    ['γM_2', 'format2_γM_2'],
    ['γm', 'format2_γm'],
    ['γ₁', 'format2_γ1'],
  ]);
});
