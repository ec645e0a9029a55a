import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logBivariateNormal } from '../../src/numerics/bivariate.ts';
import { normalCdf, normalPdf, normalQuantile } from '../../src/numerics/normal.ts';
import { dot } from '../../src/numerics/vector.ts';
import { oneFactorIndex } from '../../src/reliability/classical/one-factor.ts';
import { compareWithBounds } from '../../src/reliability/problems/system/bounds.ts';
import { expectNear, expectValues, normal, onlyCase } from '../support.ts';

const bivariateNormal = (h, k, rho) => Math.exp(logBivariateNormal(h, k, rho));

const BOUNDS = ['simple_bounds', 'ditlevsen_bounds', 'dunnett_sobel_bounds'];
const matrix = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i === j ? 1 : entry(i, j))));

/** Linear modes in a plane, by rays: beyond a radius r lies exp(−r² / 2) of each ray's probability. */
function indexByRays(kind, betas, angles) {
  const rays = 20_000;
  let sum = 0;
  for (let k = 0; k < rays; k++) {
    const radii = betas.map((beta, i) => beta / Math.max(0, Math.cos((2 * Math.PI * (k + 0.5)) / rays - angles[i])));
    sum += Math.exp(-0.5 * (kind === 'series' ? Math.min(...radii) : Math.max(...radii)) ** 2);
  }
  return -normalQuantile(sum / rays);
}

const hundredths = (min, max) => fc.integer({ min, max }).map((value) => value / 100);

/** Simpson's rule gives ∫ φ f from −12 up to `to`. */
function bySimpson(f, to) {
  const steps = 20_000;
  const step = (to + 12) / steps;
  let sum = 0;
  for (let k = 0; k <= steps; k++)
    sum += (k % steps === 0 ? 1 : 2 + 2 * (k % 2)) * normalPdf(to - k * step) * f(to - k * step);
  return (sum * step) / 3;
}

it('one common variable gives the pf of Simpson’s rule, also where it alone decides a mode', () => {
  const mode = fc.record({
    beta: hundredths(50, 600),
    loading: fc.constantFrom(0, 0.5, 0.9, 0.99, 0.999),
    count: fc.constant(1),
  });
  const holds = (modes, edge) => {
    const chances = (t) =>
      modes.map(({ beta, loading }) => normalCdf((loading * t - beta) / Math.sqrt(1 - loading ** 2)));
    const any = (t) => chances(t).reduce((union, p) => union + p * (1 - union));
    const pf = (kind, list) => normalCdf(-oneFactorIndex(kind, list));
    expectNear(pf('series', modes) / bySimpson(any, 12), 1, 1e-9);
    expectNear(pf('parallel', modes) / bySimpson((t) => chances(t).reduce((a, b) => a * b), 18), 1, 1e-9);
    const decided = [...modes, { beta: edge, loading: 1, count: 1 }];
    expectNear(pf('series', decided) / (normalCdf(-edge) + bySimpson(any, edge)), 1, 1e-9);
  };
  fc.assert(fc.property(fc.array(mode, { minLength: 1, maxLength: 5 }), hundredths(50, 700), holds), {
    seed: 15,
    numRuns: 40,
  });
});

describe('the bivariate normal law', () => {
  it('agrees with Simpson’s rule over one of the variables', () => {
    const holds = (h, k, rho) => {
      const exact = bySimpson((t) => normalCdf((k - rho * t) / Math.sqrt(1 - rho * rho)), h);
      expectNear(bivariateNormal(h, k, rho) / exact, 1, 1e-8);
    };
    fc.assert(fc.property(hundredths(-600, 300), hundredths(-600, 300), hundredths(-80, 99), holds), { seed: 15 });
  });

  it.each([
    [-5, -6, 0.9, 8.714297949643e-10],
    [-5, -5, -0.5, 3.432573480035e-25],
    [-12, -12, 0.3, 1.500045381961e-51],
    [2, -3, -0.95, 1.1128789512e-6],
  ])('has the relative accuracy of mpmath (classical.py) at %d, %d, ρ = %d', (h, k, rho, expected) => {
    expectNear(bivariateNormal(h, k, rho) / expected, 1, 1e-7);
  });

  it.each([-1, -0.999999, -0.3, 0, 0.7, 0.999999, 1])("gives Sheppard's quadrant at ρ = %d", (rho) => {
    expectNear(bivariateNormal(0, 0, rho), 0.25 + Math.asin(rho) / (2 * Math.PI), 1e-13);
  });

  it('is the chance of an interval at ρ = −1, and of the rarer event at ρ = 1', () => {
    expectNear(bivariateNormal(9, -8, -1) / (normalCdf(-8) - normalCdf(-9)), 1, 1e-12);
    expectNear(bivariateNormal(-7, -8, 1) / normalCdf(-8), 1, 1e-12);
  });
});

describe("Sørensen's four modes in series, with the lecture's values recomputed", () => {
  const modes = () =>
    ['exp(u1) - u2 + 3', 'u1 - u2 + 5', 'exp(u1 + 4) - u2', '0.1 * u1^2 - u2 + 4'].map((limit_state) =>
      onlyCase({ variables: { u1: normal(0, 1), u2: normal(0, 1) }, limit_state }),
    );

  it('has the right β and α', () => {
    expectValues(modes(), {
      '0.beta': [3.5097, 1e-4],
      '1.beta': [3.5355, 1e-4],
      '2.beta': [3.8574, 1e-4],
      '3.beta': [4, 1e-4],
      '0.alpha.u1': [-0.3146, 1e-4],
      '0.alpha.u2': [0.9492, 1e-4],
      '2.alpha.u1': [-0.8787, 1e-4],
      '2.alpha.u2': [0.4773, 1e-4],
    });
  });

  it('has the right bounds, in whatever order the modes come', () => {
    const reversed = modes().reverse();
    const alphas = reversed.map(({ alpha }) => [alpha.u1, alpha.u2]);
    const correlations = matrix(4, (i, j) => dot(alphas[i], alphas[j]));
    expectValues(
      compareWithBounds(
        'series',
        reversed.map(({ beta }) => beta),
        correlations,
      ),
      {
        'simple_bounds.min': [3.2812, 1e-4],
        'simple_bounds.max': [3.5097, 1e-4],
        'ditlevsen_bounds.min': [3.3831, 1e-4],
        'ditlevsen_bounds.max': [3.3909, 1e-4],
      },
    );
  });
});

describe.each(['series', 'parallel'])('the bounds on a %s system', (kind) => {
  it('are finite, and hold against quadrature for random modes', () => {
    const mode = fc.tuple(fc.integer({ min: 30, max: 700 }), fc.integer({ min: 0, max: 24 }));
    const seen = new Set();
    const holds = (modes, fan) => {
      const betas = modes.map(([beta]) => beta / 100);
      const angles = modes.map(([, step]) => (step / 24) * fan * Math.PI);
      const comparison = compareWithBounds(
        kind,
        betas,
        matrix(betas.length, (i, j) => Math.cos(angles[i] - angles[j])),
      );
      expect(JSON.stringify(comparison)).not.toContain('null');
      const beta = indexByRays(kind, betas, angles);
      for (const name of BOUNDS.filter((each) => each in comparison)) {
        seen.add(name);
        expect(comparison[name].min, name).toBeLessThanOrEqual(beta + 1e-4);
        expect(comparison[name].max, name).toBeGreaterThanOrEqual(beta - 1e-4);
      }
    };
    const fans = fc.constantFrom(0.1, 0.5, 0.7, kind === 'series' ? 2 : 0.3);
    fc.assert(fc.property(fc.array(mode, { minLength: 2, maxLength: 7 }), fans, holds), { seed: 7, numRuns: 100 });
    expect(seen.size).toBe(BOUNDS.length);
  }, 60_000);

  it('of Dunnett and Sobel meet where the correlations are products', () => {
    const loadings = [0.9, 0.3, 0.6, 0.8];
    const { min, max } = compareWithBounds(
      kind,
      [3, 2, 4, 3],
      matrix(4, (i, j) => loadings[i] * loadings[j]),
    ).dunnett_sobel_bounds;
    expectNear(min, max, 1e-6);
  });

  it('close on one mode for 50 that are fully correlated, where pf underflows', () => {
    const betas = Array.from({ length: 50 }, (_, i) => 40 + i / 49);
    const { min, max } = compareWithBounds(
      kind,
      betas,
      matrix(50, () => 1),
    ).dunnett_sobel_bounds;
    for (const bound of [min, max]) expectNear(bound, kind === 'series' ? 40 : 41, 1e-8);
  });
});

it('leaves out what has no finite value or needs positive correlations', () => {
  const opposed = matrix(2, () => -1);
  expect(compareWithBounds('parallel', [3, 4], opposed)).toEqual({});
  expect(compareWithBounds('series', [-9, -1], opposed)).toEqual({});
  expect(Object.keys(compareWithBounds('series', [3, 4], opposed))).toEqual(['simple_bounds', 'ditlevsen_bounds']);
});

it('follows equations 31 and 33 of Thoft-Christensen and Sørensen', () => {
  // The mean of these is 0.5. The probabilities are those of equation 23 for β = 3, by independent quadrature.
  const correlations = matrix(5, (i, j) => (i + j === 1 ? 0.9 : 4.1 / 9));
  const { average_correlation, equivalent_correlation } = compareWithBounds('series', [3, 3, 3, 3, 3], correlations);
  expectNear(average_correlation.correlation, 0.5, 1e-12);
  expectNear(normalCdf(-average_correlation.beta), 6.06058e-3, 1e-8);
  expectNear(normalCdf(-equivalent_correlation.beta), 6.06058e-3 - (2.61791e-3 - 2.08939e-3), 2e-8);
  const common = compareWithBounds(
    'series',
    [3, 3, 3, 3, 3],
    matrix(5, () => equivalent_correlation.correlation),
  );
  expectNear(common.average_correlation.beta, equivalent_correlation.beta, 1e-9);
});
