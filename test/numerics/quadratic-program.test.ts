/** The conditions of Karush, Kuhn and Tucker prove a solution of a convex program. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nearestPoint, solveQuadratic } from '../../src/numerics/optimise/quadratic-program.ts';
import { addScaled, dot, norm, scaled, times } from '../../src/numerics/vector.ts';

it('meets the conditions of optimality, also with repeated, opposed and dependent half-spaces', () => {
  const vector = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 4, maxLength: 4 });
  const rows = fc.array(fc.tuple(vector, fc.constantFrom(1e-12, 1e-12, 0.3, 2)), { maxLength: 14 });
  const holds = (factor, gradient, inside, given) => {
    const hessian = factor.map((a, i) => factor.map((b, j) => dot(a, b) + (i === j ? 0.01 : 0)));
    const halfSpaces = given.map(([normal, room]) => ({ normal, limit: dot(normal, inside) + room }));
    const { x, multipliers } = solveQuadratic(hessian, gradient, halfSpaces);
    let residual = addScaled(gradient, 1, times(hessian, x));
    for (const [k, { normal, limit }] of halfSpaces.entries()) {
      expect(multipliers[k]).toBeGreaterThanOrEqual(0);
      expect(dot(normal, x) - limit).toBeLessThan(1e-10);
      expect(multipliers[k] * (limit - dot(normal, x))).toBeLessThan(1e-7);
      residual = addScaled(residual, multipliers[k], normal);
    }
    expect(norm(residual)).toBeLessThan(1e-8);
  };
  const factors = fc.array(vector, { minLength: 4, maxLength: 4 });
  fc.assert(fc.property(factors, vector, vector, rows, holds), { seed: 15, numRuns: 1000 });
});

it('has no solution for half-spaces that do not meet, or for numbers that are not finite', () => {
  const normal = [0.6, 0.8];
  const first = { normal, limit: -1 };
  expect(nearestPoint(2, [first, { normal: scaled(normal, -3), limit: -1 }])).toBeUndefined();
  expect(nearestPoint(2, [first, { normal: [0, 0], limit: -1 }])).toBeUndefined();
  expect(nearestPoint(2, [first, { normal: [Number.NaN, 0], limit: 1 }])).toBeUndefined();
  expect(solveQuadratic([[-1]], [1], [])).toBeUndefined();
});
