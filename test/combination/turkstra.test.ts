import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { expectNear, normal, onlyCase } from '../support.ts';
import { model, swinging, THREE, TWO } from './models.ts';

describe("Turkstra's rule", () => {
  const campaign = model('turkstra', '9*R - A^2 - A*B - C', THREE);

  it('reports each leader of a limit state that is not linear, and takes the least β (SLSQP in reference.py)', () => {
    const { beta, combination, design_point } = onlyCase(campaign);
    const expected = { A: 3.76464, B: 3.97086, C: 4.10881 };
    expect(combination.load_cases).toHaveLength(3);
    for (const found of combination.load_cases) expectNear(found.beta, expected[found.loads[0]], 1e-4);
    expectNear(beta, expected.A, 1e-4);
    expect(combination.leading).toBe('A');
    const { R, A, B, C } = design_point;
    expectNear(9 * R - A ** 2 - A * B - C, 0, 1e-5);
  });

  it.each(['sorm', 'sampling'])('takes the least refined β under %s', (method) => {
    // With A leading, B and C keep the maximum of half the period: a shift by the scale times ln 2.
    const half = (sd) => ({ dist: 'gumbel', mean: 1 - ((sd * Math.sqrt(6)) / Math.PI) * Math.LN2, sd });
    const variables = { R: campaign.variables.R, A: { dist: 'gumbel', mean: 1, sd: 0.2 }, B: half(0.3), C: half(0.4) };
    const byHand = onlyCase({ version: 1, variables, limit_state: campaign.limit_state }, { method });
    expectNear(onlyCase(campaign, { method }).beta, byHand.beta, method === 'sorm' ? 1e-5 : 0.012);
  });

  it('gives a favourable load its minimum, and says so', () => {
    // By symmetry, the minimum of normal values relieves as little as their maximum loads.
    const loads = { A: TWO.A, C: swinging(300) };
    const favourable = model('turkstra', '7*R - A + C', loads);
    expectNear(onlyCase(favourable).beta, onlyCase(model('turkstra', '7*R - A - C', loads)).beta, 1e-6);
    expect(JSON.stringify(evaluate(favourable))).toContain('C is favourable');
  });

  it('is the plain limit state where every load is renewed once (closed form)', () => {
    const loads = { A: { ...normal(1, 0.3), renewals: 1 }, B: { ...normal(1, 0.4), renewals: 1 } };
    expectNear(onlyCase(model('turkstra', '4 - A - B', loads)).beta, 4, 1e-6);
  });
});
