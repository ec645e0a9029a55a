import { expect, it } from 'vitest';
import { logNormalCdf, normalCdf, normalQuantile, normalQuantileOfLog } from '../../src/numerics/normal.ts';

// ln Φ(u) from mpmath: log(ncdf(u)) at 400 digits.
it.each([
  [-1000, -500007.82669481216],
  [-36.5, -670.6420000003137],
  [-35.5, -634.6142631550883],
  [-8, -35.01343715991455],
  [-1, -1.8410216450092636],
  [1, -0.17275377902344988],
  [8, -6.220960574271786e-16],
  [30, -4.906713927148187e-198],
])('ln Φ(%d) and its inverse keep their relative accuracy', (u, logP) => {
  expect(logNormalCdf(u) / logP).toBeCloseTo(1, 12);
  expect(normalQuantileOfLog(logP) / u).toBeCloseTo(1, 12);
});

it('Φ and Φ⁻¹ reach the ends of their ranges, and are undefined beyond', () => {
  expect([0, 0.5, 1, 1.1].map(normalQuantile)).toEqual([-Infinity, 0, Infinity, Number.NaN]);
  expect([-Infinity, 0, Infinity].map(normalCdf)).toEqual([0, 0.5, 1]);
  expect([-Infinity, 0, 1].map(normalQuantileOfLog)).toEqual([-Infinity, Infinity, Number.NaN]);
});
