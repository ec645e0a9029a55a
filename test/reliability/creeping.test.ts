// On u₂ = 4 − ε u₁ − κ u₁² / 2 the least distance follows from a scan over u₁.
import { expect, it } from 'vitest';
import { FormSolver } from '../../src/reliability/form/solver.ts';

it('leaves a flat ridge of the distance within its cap on iterations', () => {
  const height = (x) => 4 - 1e-5 * x - (0.252 * x * x) / 2;
  const value = ([x, y]) => height(x) - y;
  const valueAndGradient = (u, gradient) => {
    gradient.set([-1e-5 - 0.252 * u[0], -1]);
    return value(u);
  };
  const distances = Array.from({ length: 20_000 }, (_, k) => Math.hypot(k * 1e-4, height(k * 1e-4)));
  expect(new FormSolver({ dimension: 2, value, valueAndGradient }).solve().beta).toBeCloseTo(Math.min(...distances), 7);
});
