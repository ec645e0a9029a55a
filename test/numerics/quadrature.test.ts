import { expect, it } from 'vitest';
import {
  integral as adaptive,
  gaussHermite,
  gaussLegendre,
  type QuadratureRule,
} from '../../src/numerics/quadrature.ts';

function integral({ nodes, weights }: QuadratureRule, f: (x: number) => number): number {
  return nodes.reduce((sum, x, i) => sum + weights[i] * f(x), 0);
}

it('Gauss–Hermite gives E U⁸ = 105, and E exp(10 U) = exp(50), which rests on its tiniest weights', () => {
  expect(integral(gaussHermite(5), (u) => u ** 8)).toBeCloseTo(105, 11);
  expect(integral(gaussHermite(128), (u) => Math.exp(10 * u - 50))).toBeCloseTo(1, 11);
});

it('Gauss–Legendre with n nodes is exact to degree 2n − 1', () => {
  expect(integral(gaussLegendre(4), (x) => x ** 7 + x ** 6)).toBeCloseTo(2 / 7, 14);
});

it('Patterson’s rules are exact to the degrees 11 and 23, and own to a step that they cannot settle', () => {
  expect(adaptive({ at: (x) => x ** 11 }, 0, 1, 1)).toBeCloseTo(1 / 12, 15);
  expect(adaptive({ at: (x) => x ** 22 }, -1, 1, 0.05, 0)).toBeCloseTo(2 / 23, 15);
  expect(adaptive({ at: (x) => 1 / (1e-4 + x * x) }, 0, 1, 1e-8)).toBeCloseTo(100 * Math.atan(100), 9);
  expect(adaptive({ at: (x) => (x < 1 / 3 ? 0 : 1) }, 0, 1, 1e-8)).toBeNaN();
});
