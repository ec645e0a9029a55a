import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/index.ts';
import { expectNear, normal, onlyCase, refusal } from '../support.ts';

describe('FORM', () => {
  it.each([0.2, 1, 5, 50])('converges where the plain iteration swings (curvature %d; closed form)', (k) => {
    // A paraboloid with its apex at distance 3, seen through a multiplier that tilts the first step.
    const limit_state = `(3 - x + ${k} * y^2) * exp(0.3 * y)`;
    expectNear(onlyCase({ variables: { x: normal(0, 1), y: normal(0, 1) }, limit_state }).beta, 3, 1e-9);
  });

  it('gives a β far beyond where pf underflows (closed form)', () => {
    expectNear(onlyCase({ variables: { R: normal(100, 1) }, limit_state: 'R - 1' }).beta, 99, 1e-9);
  });

  it.each([
    ['no-failure-found', 'exp(-X)'],
    ['no-failure-found', '-1 - exp(X)'],
    ['undefined-limit-state', 'sqrt(X - 5)'],
    ['no-failure-found', 'sqrt(X + 2) + 1'],
  ])('says %s for %s, and gives no number', (status, limit_state) => {
    const [format] = evaluate({ variables: { X: normal(0, 1) }, limit_state }).formats;
    expect(format).toMatchObject({ status: 'not-converged', summary: null, cases: [{ status, beta: null, pf: null }] });
    expect(format.warnings[0]).toMatch(/^No β/);
  });

  it.each([
    [[['R', 'S', -0.8]], /correlations\[0\].*unattainable/],
    [[['R', 'S', 1.2]], /impossible/],
    [
      [
        ['R', 'S', 0.9],
        ['R', 'T', 0.9],
        ['S', 'T', -0.4],
      ],
      /contradict/,
    ],
  ])('refuses the correlations %j', (correlations, message) => {
    const wide = { dist: 'lognormal', mean: 1, cov: 1 };
    expect(
      refusal(() => evaluate({ variables: { R: wide, S: wide, T: wide }, correlations, limit_state: 'R - S - T' })),
    ).toMatch(message);
  });
});

const variable = fc.record({
  dist: fc.constantFrom('normal', 'lognormal', 'gumbel', 'weibull', 'gamma', 'frechet', 'gumbel-min'),
  cov: fc.integer({ min: 3, max: 18 }).map((n) => n / 100),
});
const problem = fc.record({
  R: variable,
  G: variable,
  Q: variable,
  ρ: fc.constantFrom(0, 0.4, -0.3),
  z: fc.constantFrom(1.5, 2.5, 3.5),
});

function campaignOf({ R, G, Q, ρ, z }, unit = 1, limit_state = 'R - G - Q') {
  const variables = { R: { ...R, mean: z * unit }, G: { ...G, mean: unit }, Q: { ...Q, mean: unit } };
  return { variables, correlations: [['G', 'Q', ρ]], limit_state };
}

describe('β', () => {
  const holds = (check) => fc.assert(fc.property(problem, check), { seed: 2, numRuns: 40 });

  it('does not depend on units', () =>
    holds((p) => {
      for (const unit of [1e-9, 1e12])
        expectNear(onlyCase(campaignOf(p, unit)).beta, onlyCase(campaignOf(p)).beta, 1e-8);
    }));

  it('and α do not depend on the order of the variables', () =>
    holds((p) => {
      const campaign = campaignOf(p);
      const reversed = onlyCase({
        ...campaign,
        variables: Object.fromEntries(Object.entries(campaign.variables).reverse()),
      });
      expectNear(reversed.beta, onlyCase(campaign).beta, 1e-9);
      expectNear(reversed.alpha.G, onlyCase(campaign).alpha.G, 1e-5);
    }));

  it('is the same for equivalent limit states', () =>
    holds((p) => {
      for (const form of ['R / (G + Q) - 1', 'ln(R) - ln(G + Q)', 'R^3 - (G + Q)^3', '1e-12 * (R - G - Q)']) {
        expectNear(onlyCase(campaignOf(p, 1, form)).beta, onlyCase(campaignOf(p)).beta, 1e-8, form);
      }
    }));

  it('belongs to a design point on the surface, and to an α of unit length', () =>
    holds((p) => {
      const { design_point: x, alpha } = onlyCase(campaignOf(p));
      expectNear(x.R - x.G - x.Q, 0, 1e-8);
      expectNear(Math.hypot(...Object.values(alpha)), 1, 1e-12);
    }));
});
