import { expect, it } from 'vitest';
import { findNearestRoot, findRoot, findRootOfIncreasing } from '../../src/numerics/roots.ts';

it('findRoot reaches machine precision, also at a flat root or beside an infinite value', () => {
  expect(findRoot((x) => x * x - 2, 0, 100)).toBeCloseTo(Math.SQRT2, 15);
  expect(findRoot((x) => (x - 1) ** 9, 5, -3.3)).toBeCloseTo(1, 14);
  expect(findRoot((x) => Math.log(x) + 200, 0, 1) / Math.exp(-200)).toBeCloseTo(1, 12);
});

it('findRoot is NaN without a bracket, or where the function is undefined', () => {
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
  expect(findRoot(Math.log, -1, 2)).toBeNaN();
  expect(findRoot((x) => x * Math.sqrt(x * x - 1), -2, 2)).toBeNaN();
});

it('findRootOfIncreasing brackets a distant root, and gives up where there is none', () => {
  expect(findRootOfIncreasing((x) => Math.cbrt(x) + 100, 0, 1)).toBeCloseTo(-1e6, 7);
  expect(findRootOfIncreasing((x) => Math.atan(x) + 2, 0, 1)).toBeNaN();
});

it('findNearestRoot takes the nearer of two roots within the limits', () => {
  const f = (x: number): number => (x + 1) * (x - 5);
  expect(findNearestRoot(f, 0, 0.1, -Infinity, Infinity)).toBeCloseTo(-1, 14);
  expect(findNearestRoot(f, 0, 0.1, -0.5, Infinity)).toBeCloseTo(5, 14);
  expect(findNearestRoot(f, 0, 0.1, -0.5, 4)).toBeNaN();
});
