/** Expected values are from reference.py unless another origin is named. */
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { normalCdf, normalQuantile } from '../../src/numerics/normal.ts';
import { expectNear, onlyCase } from '../support.ts';
import { gumbel, model, swinging, THREE, TWO } from './models.ts';

const nested = (limitState, loads) => model('ferry-borges', limitState, loads);
const SAMPLING = { method: 'sampling', cov: 0.02 };

describe('Ferry Borges and Castanheta', () => {
  it.each([
    ['three loads', '6*R - A - B - C', THREE, 3.83426],
    ['a limit state that is not linear', '9*R - A^2 - A*B - C', THREE, 3.80924],
    ['a favourable load', '3.6*R - A + C', TWO, 2.66197],
    ['equal renewals', '4.5*R - A - C', { A: TWO.A, C: gumbel(0.4, 2) }, 3.34727],
    ['a series system', { series: ['4.5*R - A - C', '2.6*R - A - 0.2*C'] }, TWO, 3.24732],
    ['a parallel system', { parallel: ['4*R - A - C', '2.2*R - A - 0.4*C'] }, TWO, 2.97157],
  ])('agrees with quadrature for %s', (_, limitState, loads, beta) => {
    const campaign = nested(limitState, loads);
    expectNear(onlyCase(campaign).beta, beta, 0.16, 'form');
    expectNear(onlyCase(campaign, { method: 'sorm' }).beta, beta, 0.02, 'sorm');
    expectNear(onlyCase(campaign, SAMPLING).beta, beta, 0.02, 'sampling');
  });

  it('agrees with a simulation of every interval, which has a CoV of 2.5 %', () => {
    expectNear(onlyCase(nested('5*R - A^2 - A*B - C', THREE), SAMPLING).beta, 2.35589, 0.03);
  });

  it('is exact at first order for normal loads that renew together: pf = 1 − Φ(4)⁵⁰', () => {
    const { beta, design_point, combination } = onlyCase(
      nested('20 - 3*A - 4*B', { A: swinging(50), B: swinging(50) }),
    );
    expectNear(beta, normalQuantile(normalCdf(4) ** 50), 1e-6);
    expectNear(design_point.A, 2.4, 1e-4);
    expectNear(design_point.B, 3.2, 1e-4);
    expect(combination).toEqual({ rule: 'ferry-borges', leading: 'B', load_cases: [] });
  });

  it('samples both extremes of a load that acts through its square, and warns of them at first order', () => {
    const campaign = nested('25*R - 4*A - C^2', { A: TWO.A, C: swinging(300) });
    expectNear(onlyCase(campaign, SAMPLING).beta, 2.81118, 0.02);
    expect(JSON.stringify(evaluate(campaign))).toContain('more than one design point');
  });

  it('samples every interval where the worst value of a load is not an extreme', () => {
    expectNear(onlyCase(nested('(C - 3.6*R)^2 - 0.0025', { C: swinging(10) }), SAMPLING).beta, 3.06286, 0.02);
  });

  it('remarks on intervals that do not nest', () => {
    const result = evaluate(nested('4.5*R - A - C', { A: gumbel(0.2, 2), C: gumbel(0.4, 5) }));
    expect(JSON.stringify(result)).toContain('the renewals of C are not a whole multiple of those of A');
  });

  it.each([
    ['slower intervals that do not nest', 5, 'needs nested intervals'],
    ['too many intervals', 3000, 'each of the 3000 intervals of B'],
  ])('refuses to sample %s, and names a method that can', (_, renewals, cause) => {
    const campaign = nested('6*R - A - B - C', { A: TWO.A, B: gumbel(0.3, renewals), C: gumbel(0.4, 30_000) });
    const { beta, message } = onlyCase(campaign, SAMPLING);
    expect(beta).toBeNull();
    expect(message).toContain(cause);
    expect(message).toContain('sorm');
    expect(onlyCase(campaign, { method: 'sorm' }).status).toBe('converged');
  });
});
