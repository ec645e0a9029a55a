import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toFunction } from '../../src/formula/compile.ts';
import { calibrate, evaluate } from '../../src/index.ts';
import { filesOf } from '../docs/manual.ts';
import { expectNear, normal, read, reportDataOf } from '../support.ts';

const liveOf = (source) => reportDataOf(calibrate(source, { optimumOnly: true })).live;

function betaFrom({ from, to, betas }, design: number) {
  const place = (Math.log(design / from) / Math.log(to / from)) * (betas.length - 1);
  const piece = Math.floor(place);
  return betas[piece] + (place - piece) * (betas[piece + 1] - betas[piece]);
}

describe.each([
  ['calibrations/eurocode-2021.yaml', 4, '8.13 per load'],
  ['calibrations/concrete-beam.yaml', 0, 'default'],
  ['calibrations/bridge-recalibration.yaml', 1, 'partial factors'],
])('the live form of %s', (file, position, name) => {
  it("gives the engine's designs and β anywhere within the factors' ranges", () => {
    const { factors, cases } = liveOf(read(file)).formats[position];
    const shares = fc.array(fc.constantFrom(0, 0.13, 0.5, 0.77, 1), {
      minLength: factors.length,
      maxLength: factors.length,
    });
    const property = fc.property(shares, (picked) => {
      const values = factors.map(({ least, greatest }, k) => least + picked[k] * (greatest - least));
      const set = Object.fromEntries(factors.map((factor, k) => [factor.name, values[k]]));
      for (const [index, { design, beta }] of evaluate(read(file), {
        formats: [name],
        set,
      }).formats[0].cases.entries()) {
        const { model, curve, passesAt } = cases[index];
        expectNear(betaFrom(curve, design), beta, 0.002);
        expect(design).toBeLessThan(passesAt);
        if (index % 37 > 3) continue;
        const slots = [model.design, ...factors.map(({ slot }) => slot), ...model.columns.map(({ slot }) => slot)];
        const at = (expr) => toFunction(expr, slots)(design, ...values, ...cases[index].values);
        expectNear(Math.min(...model.checks.map(({ larger, smaller }) => at(larger) / at(smaller))), 1, 1e-9);
        if (model.required) expectNear(Math.max(...model.required.map(at)) / design, 1, 1e-12);
      }
    });
    fc.assert(property, { seed: 11, numRuns: 4 });
  });
});

describe('what cannot be live', () => {
  const base = {
    target: 3,
    variables: { U: normal(0, 1) },
    design: 'z',
    checks: { c: 'z >= a * b' },
    factors: { a: 2, b: 1.5 },
  };

  it('is a factor in the limit state, while the others stay free', () => {
    const { factors } = liveOf({ ...base, limit_state: 'z - b * U' }).formats[0];
    expect(factors.map(({ lockedBecause }) => lockedBecause !== undefined)).toEqual([false, true]);
  });

  it('is a format whose β jumps', () => {
    expect(liveOf({ ...base, limit_state: 'z + if(z > 3.1, 1, 0) - U' }).formats[0].reason).toMatch(/abruptly/);
  });
});

it("follows SORM's β where its gap from FORM bends sharply", () => {
  const campaign = filesOf('docs/tutorial.md')['beams.yaml'];
  const result = evaluate(campaign, { method: 'sorm', formats: ['proposed'] });
  const { cases } = reportDataOf(result).live.formats[0];
  for (const γQ of [1.2, 1.35, 1.5, 1.8]) {
    const direct = evaluate(campaign, { method: 'sorm', formats: ['proposed'], set: { γQ } }).formats[0].cases;
    for (const [k, { design, beta }] of direct.entries()) expectNear(betaFrom(cases[k].curve, design), beta, 0.003);
  }
});
