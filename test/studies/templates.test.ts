import { expect, it } from 'vitest';
import { calibrate, evaluate, page } from '../../src/index.ts';
import { expectNear, read, refusal } from '../support.ts';

const MATERIAL = read('templates/material-factor.yaml');

/** A change of a load's unit changes no β, since a share is a ratio. */
it.each(['material-factor', 'load-factors', 'compare-formats', 'recalibration', 'combination-factor'])(
  'the load shares of the template %s hold in any unit',
  (name) => {
    const betas = (mean: number) => {
      const text = read(`templates/${name}.yaml`).replace(/G: \{.*\}/, `G: { dist: normal, mean: ${mean}, cov: 0.1 }`);
      return evaluate(text).formats[0].cases.map(({ beta }) => beta);
    };
    const inKilonewtons = betas(25);
    for (const [k, beta] of betas(1).entries()) expectNear(inKilonewtons[k], beta, 1e-6);
  },
);

/** An independent FORM with SciPy's optimiser, written for the true shares, gave 1.502159. */
it('a snow load whose characteristic value is not 1 has the share that is stated', () => {
  const text = MATERIAL.replace('proqua/imposed-50y', 'ahg2021/snow')
    .replace('cov: 0.15', 'cov: 0.18')
    .replace('mean: 1, cov: 0.1 }', 'mean: 1.05, cov: 0.12 }')
    .replace('from: 0.2, to: 0.8, count: 7', 'from: 0.4, to: 0.8, count: 5');
  expectNear(calibrate(text, { optimumOnly: true }).formats[0].factors.γM, 1.502159, 1e-5);
});

it('a report explains the symbols by their own comments, and by no other on their line', async () => {
  const text = MATERIAL.replace(/cases:\n.*/, 'cases: { χ: [0.5] } # only one case');
  const [symbols] = /data-table="symbols".*?<\/table>/s.exec(await page(evaluate(text)));
  expect(symbols).toMatch(/the model uncertainty.*the variable load.*Imposed load.*member.*size/s);
  expect(symbols).not.toContain('only one case');
});

it('a letter among the digits is not blamed on the decimal comma', () => {
  expect(refusal(() => evaluate(MATERIAL.replace('γG: 1.35', 'γG: 1,3l')))).toContain('has the letter l');
});
