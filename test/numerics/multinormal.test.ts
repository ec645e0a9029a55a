import { describe, expect, it } from 'vitest';
import { unionIndex } from '../../src/numerics/multinormal/index.ts';
import { byLattices } from '../../src/numerics/multinormal/lattices.ts';
import { normalCdf, normalPdf } from '../../src/numerics/normal.ts';
import { expectNear } from '../support.ts';

const equallyCorrelated = (n, beta, rho) =>
  Array.from({ length: n }, (_, i) => ({
    beta,
    alpha: Array.from({ length: n + 1 }, (_, j) => (j === n ? Math.sqrt(rho) : j === i ? Math.sqrt(1 - rho) : 0)),
  }));

function subsets(n, k) {
  if (k === 0) return [[]];
  return n < k ? [] : [...subsets(n - 1, k), ...subsets(n - 1, k - 1).map((set) => [...set, n - 1])];
}

/** Given their common variable, the number of modes that fail is binomial. */
function byQuadrature(n, k, beta, rho) {
  let sum = 0;
  for (let t = -12; t < 12; t += 0.005) {
    const p = normalCdf((Math.sqrt(rho) * t - beta) / Math.sqrt(1 - rho));
    for (let j = 0, ways = 1; j <= n; ways *= (n - j) / (j + 1), j++) {
      if (j >= k) sum += 0.005 * normalPdf(t) * ways * p ** j * (1 - p) ** (n - j);
    }
  }
  return sum;
}

const plane = (beta, ...alpha) => ({ beta, alpha });

describe.each([
  ['the quickest method', unionIndex],
  ['lattices', byLattices],
])('a union of intersections of half-spaces, by %s', (_, method) => {
  const probability = (planes, sets) => normalCdf(-method(planes, sets).beta);

  it.each([
    [1, 3, 4, 0.9, 3e-5],
    [1, 5, 4, 0.5, 5e-5],
    [1, 5, 4, 0.99, 5e-4],
    [1, 50, 5, 0.5, 1e-3],
    [1, 50, 5, 0.95, 1e-3],
    [3, 3, 3, 0.5, 2e-5],
    [10, 10, 3, 0.5, 1e-3],
    [2, 4, 3, 0.5, 1e-4],
    [3, 8, 3, 0.5, 3e-3],
  ])('agrees with quadrature for %i of %i modes at β = %d, ρ = %d', (k, n, beta, rho, tolerance) => {
    expectNear(
      probability(equallyCorrelated(n, beta, rho), subsets(n, k)) / byQuadrature(n, k, beta, rho),
      1,
      tolerance,
    );
  });

  it('takes a singular correlation matrix: the outside of a square, and a repeated plane', () => {
    const square = [plane(5, 1, 0), plane(5, -1, 0), plane(5, 0, 1), plane(5, 0, -1), plane(5, 1, 0)];
    expectNear(probability(square, subsets(5, 1)) / (1 - (1 - 2 * normalCdf(-5)) ** 2), 1, 1e-6);
  });

  it('keeps the accuracy of the complement where the union is nearly sure', () => {
    expectNear(normalCdf(method([plane(-6, 1, 0), plane(-6, 0, 1)], [[0], [1]]).beta) / normalCdf(-6) ** 2, 1, 1e-9);
  });

  it('gives an infinite index for half-spaces that do not meet', () => {
    expect(method([plane(1, 1), plane(1, -1)], [[0, 1]]).beta).toBe(Infinity);
  });

  it('does not change while its planes stay', () => {
    const planes = equallyCorrelated(6, 3, 0.6);
    expect(method(planes, subsets(6, 3)).change(planes)).toBe(0);
  });
});
