/** Expected values are from reference.py unless another origin is named. */
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { expectNear, normal, onlyCase } from '../support.ts';
import { model, pulse, THREE_PULSES } from './models.ts';

const SAMPLING = { method: 'sampling', cov: 0.02 };

describe("Wen's method", () => {
  describe('on the two pulse loads of Rackwitz (1978), over 50 years', () => {
    const variables = {
      R: { dist: 'lognormal', median: 10, log_sd: 0.2 },
      A: pulse(1, 2, 0.005),
      B: pulse(2, 0.05, 0.0005),
    };

    it.each(['R - A - B', 'R / (A + B) - 1'])('gives the β of each load alone as published, for %s', (limitState) => {
      const { combination, pf } = onlyCase(model('wen', limitState, variables));
      expect(combination.load_cases.map(({ loads }) => loads)).toEqual([['A'], ['B'], ['A', 'B']]);
      expectNear(combination.load_cases[0].beta, 2.145, 1e-3);
      expectNear(combination.load_cases[1].beta, 1.982, 1e-3);
      expect(combination.load_cases[0].design_point.B).toBe(0);
      expect(combination.leading).toBe('B');
      expectNear(pf, 3.898e-2, 1e-4);
    });

    it('has the published 3.819 only where each load takes its own maximum over the coincidences', () => {
      const maximum = (scale) => ({ dist: 'gumbel', location: scale * Math.log(50 * 2 * 0.05 * 0.0055), scale });
      const separate = { R: variables.R, A: maximum(1), B: maximum(2) };
      expectNear(onlyCase({ version: 1, variables: separate, limit_state: 'R - A - B' }).beta, 3.819, 1e-3);
      const { load_cases } = onlyCase(model('wen', 'R - A - B', variables)).combination;
      expectNear(load_cases[2].beta, 3.28129, 0.08);
    });

    it('samples the true 3.898e-2, and not the printed 3.942e-2', () => {
      expectNear(onlyCase(model('wen', 'R - A - B', variables), { method: 'sampling', cov: 0.003 }).pf, 3.898e-2, 3e-4);
    });
  });

  it.each([
    ['three loads', '16*R - A - B - C', THREE_PULSES, 2.96809],
    [
      'a series system with one governing mode',
      { series: ['16*R - A - B - C', '20*R - A - B'] },
      THREE_PULSES,
      2.96809,
    ],
    ['thousands of pulses', '22*R - A - B', { A: pulse(1, 400, 1e-4), B: pulse(1.1, 200, 2e-4) }, 3.47806],
    ['rare pulses', '6*R - A - B', { A: pulse(1, 1e-3, 0.01), B: pulse(2, 1e-4, 0.01) }, 3.35338],
    ['a member that can fail with no pulse', 'R - A', { R: normal(3, 1), A: pulse(1, 4e-4, 0.01) }, 2.75313],
  ])('agrees with quadrature for %s', (_, limitState, loads, beta) => {
    const campaign = model('wen', limitState, loads);
    expectNear(onlyCase(campaign).beta, beta, 0.09, 'form');
    expectNear(onlyCase(campaign, { method: 'sorm' }).beta, beta, 0.02, 'sorm');
    expectNear(onlyCase(campaign, SAMPLING).beta, beta, 0.02, 'sampling');
  });

  it('samples pulses of either sign that act through their squares', () => {
    const swing = (rate) => ({ ...normal(0, 1), pulses: { rate, duration: 0.01 } });
    expectNear(onlyCase(model('wen', '25*R - A^2 - B^2', { A: swing(5), B: swing(2) }), SAMPLING).beta, 3.30581, 0.02);
  });

  it('lies a little on the safe side of a simulation of the pulses in time', () => {
    const ratio = onlyCase(model('wen', '12*R - A - B - C', THREE_PULSES), SAMPLING).pf / 2.559e-2;
    expect(ratio).toBeGreaterThan(1);
    expect(ratio).toBeLessThan(1.3);
  });

  it.each(['form', 'sampling'])('gives 1 − exp(−T λ e⁻⁸) for a fixed resistance under %s', (method) => {
    const { pf } = onlyCase(model('wen', '8 - A', { A: pulse(1, 2, 0.005) }), { method });
    expectNear(pf / -Math.expm1(-100 * Math.exp(-8)), 1, method === 'form' ? 1e-5 : 0.04);
  });

  it.each(['form', 'sampling'])('counts a rare pulse that always fails under %s (closed form)', (method) => {
    const impact = { dist: 'constant', value: 50, pulses: { rate: 2e-5, duration: 1e-4 } };
    const { pf } = onlyCase(model('wen', '10 - A - B', { A: impact, B: pulse(1, 2, 1e-4) }), { method });
    expectNear(pf / -Math.expm1(-1e-3 - 100 * Math.exp(-10)), 1, method === 'form' ? 1e-3 : 0.04);
  });

  it('reports no β for a load that cannot fail the member alone', () => {
    const bounded = { dist: 'uniform', lower: 0, upper: 1, pulses: { rate: 1, duration: 0.01 } };
    const { load_cases } = onlyCase(model('wen', '8 - A - B', { A: pulse(1, 2, 0.005), B: bounded })).combination;
    expect(load_cases[1]).toEqual({ loads: ['B'], beta: null, design_point: null });
  });

  it('remarks on a load that is on for much of the time', () => {
    const result = evaluate(model('wen', '12*R - A', { A: pulse(1, 2, 0.2) }));
    expect(JSON.stringify(result)).toContain('rate × duration of A exceeds 0.1');
  });
});
