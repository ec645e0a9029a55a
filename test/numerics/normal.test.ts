import erfc from '@stdlib/math-base-special-erfc';
import { expect, it } from 'vitest';
import {
  drawBetween,
  logNormalCdf,
  normalCdf,
  normalQuantile,
  normalQuantileOfLog,
} from '../../src/numerics/normal.ts';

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

it('Φ agrees with erfc over the whole of its table, and a draw inverts it in both tails', () => {
  let [ofCdf, ofDraw] = [0, 0];
  for (let u = -13; u < 11; u += 0.00173) {
    const exact = erfc(-u * Math.SQRT1_2) / 2;
    ofCdf = Math.max(ofCdf, Math.abs(normalCdf(u) / exact - 1));
    if (u < 3) ofDraw = Math.max(ofDraw, Math.abs(drawBetween(-Infinity, Infinity, 1, exact) - u));
  }
  expect(ofCdf).toBeLessThan(5e-14);
  expect(ofDraw).toBeLessThan(2e-12);
  expect([0, 1].map((share) => drawBetween(-Infinity, Infinity, 1, share))).toEqual([-38, 38]);
});
