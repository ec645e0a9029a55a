import { normal } from '../support.ts';

/** β = z − a, with z = γ (1 + a). */
export const SIMPLE = {
  target: 3,
  variables: { U: normal(0, 1) },
  cases: { a: [0.2, 0.5, 1] },
  design: 'z',
  limit_state: 'z - a - U',
  checks: { strength: 'z >= γ * (1 + a)' },
  factors: { γ: { value: 2, min: 1, max: 4, step: 0.25 } },
};

export const SINGLE = { variables: { R: normal(10, 3), S: normal(0, 4) }, limit_state: 'R - S' };

/** No design passes where a is 1. */
export const FAILING = { ...SIMPLE, design: { name: 'z', max: 3.5 }, factors: { γ: 2 } };

export const INFEASIBLE = { ...SIMPLE, constraints: ['min_beta >= 5'] };

export const LARGE = { ...SIMPLE, cases: { a: { from: 0.2, to: 1, count: 20_001 } }, factors: { γ: 2 } };
