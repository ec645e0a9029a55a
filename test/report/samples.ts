/** Here is one workbook of every kind that gammacal writes. */
import { readFileSync } from 'node:fs';
import { calibrate, designValues, evaluate, sweep, workbook } from '../../src/index.ts';
import { sweepWorkbook } from '../../src/report/sweep/workbook.ts';
import { toWorkbook } from '../campaign/sheets-support.ts';
import { normal, read } from '../support.ts';
import { CALIBRATION, CLASSES, NEVER_FAILS } from './campaigns.ts';

export const TIE = {
  target: 3.8,
  variables: { R: { dist: 'lognormal', mean: 1, cov: 0.1 }, S: normal(1, 'V') },
  design: 'z',
  limit_state: 'z * R - S',
  checks: { tension: 'z >= γ' },
  factors: { γ: 2 },
  cases: { V: [0.1, 0.2] },
};

const LONG = 'long '.repeat(60).trim();
const ODD_NAMES = [
  "'a/b:[c]'",
  '＊：［x］',
  'ΑΣ',
  'ασ',
  '_x000D_\x1b\uffff<&>"',
  '$& $1!A1,',
  `${LONG} 1`,
  `${LONG} 2`,
];
const ODD_FACTORS = ['γₘ', 'γm', 'γM', 'γᵣ', '𝛾Q', 'R1C1', 'TAX2020', 'entries', `f${'x'.repeat(300)}`];
const each = (names: string[], value: unknown) => Object.fromEntries(names.map((name) => [name, value]));

/** The factor in the limit state is locked, and the check is not linear. */
const ODD = {
  ...TIE,
  title: `=1+1 \x07${'t'.repeat(33_000)}`,
  limit_state: 'z * R - k * S',
  checks: { '"=1+1"': `z^2 >= 4 * k * gamma(γm) * ${ODD_FACTORS.join(' * ')}` },
  factors: each([...ODD_FACTORS, 'k'], 1),
  components: each(['=1+1', '\x1b<&>', LONG], {}),
  formats: each(ODD_NAMES, {}),
};

const SYSTEM = {
  ...TIE,
  design: { name: 'z', values: [1.5, 2, 2.5, 3] },
  limit_state: { series: { first: 'z * R - S', second: '1.2 * z * R - S^2' } },
};

export const SAMPLES = {
  calibration: await workbook(calibrate(read('templates/compare-formats.yaml'))),
  'rounded set with classes': await workbook(calibrate(CLASSES, { optimumOnly: true })),
  'sweep with rounded sets': await sweepWorkbook(sweep(CLASSES, { vary: { γM: [1, 1.1] } })),
  'evaluation with odd names': await workbook(evaluate(ODD)),
  'system with sizes, verified': await workbook(evaluate(SYSTEM, { method: 'sorm', verify: true, cov: 0.2 })),
  'problem without a β': await workbook(evaluate(NEVER_FAILS)),
  'design values': await workbook(designValues(TIE)),
  'sweep with failed points': await sweepWorkbook(
    sweep(CALIBRATION, { vary: { V: [-0.1, 0.2, 0.6], target: [3, 4] } }),
  ),
  'campaign with odd names': await toWorkbook(JSON.stringify({ ...ODD, title: LONG })),
  'shipped template': readFileSync('templates/load-factors.xlsx'),
};
