import fc from 'fast-check';
import { expect, it } from 'vitest';
import { logNormalCdf, normalCdf, normalQuantile, normalQuantileOfLog } from '../../src/numerics/normal.ts';
import { quadricIndex } from '../../src/numerics/quadric.ts';
import { expectNear } from '../support.ts';

const single = (constant, linear, square) => quadricIndex({ constant, terms: [{ linear, square }] });

// scipy.stats.ncx2: −Φ⁻¹ of the distribution function.
it.each([
  [1, 4, 30, -3.4772255750114915],
  [2, 1, 0.001, 3.4287110349253753],
  [5, 9, 200, -10.863574327099299],
  [10, 400, 100, 10.312365212612889],
  [100, 10, 110, -0.04664835411066548],
])('gives the χ² law of %d degrees and noncentrality %d at %d', (degrees, shift, x, expected) => {
  const terms = Array.from({ length: degrees }, (_, i) => ({ linear: i ? 0 : 2 * Math.sqrt(shift), square: 2 }));
  expectNear(quadricIndex({ constant: shift - x, terms }), expected, 1e-9);
});

it.each([-40, -1, 0, 0.01, 4, 40])('gives the distance %d of a plane', (beta) => {
  expectNear(single(2 * beta, 2, 0), beta, 1e-9);
});

it('keeps its accuracy where the content 2Φ(−40) underflows', () => {
  expectNear(single(1600, 0, -2), -normalQuantileOfLog(Math.LN2 + logNormalCdf(-40)), 1e-9);
});

it('is infinite where the form keeps one sign', () => {
  expect([single(1, 1, 2), single(-1, 1, -2), single(1, 0, 0)]).toEqual([Infinity, -Infinity, Infinity]);
});

it('gives the normal content between the roots of a parabola', () => {
  const interval = fc.tuple(fc.double({ min: -2, max: 15, noNaN: true }), fc.double({ min: -3, max: 6, noNaN: true }));
  fc.assert(
    fc.property(interval, ([low, logLength]) => {
      const high = low + 10 ** logLength;
      expectNear(single(low * high, -low - high, 2), -normalQuantile(normalCdf(-low) - normalCdf(-high)), 1e-6);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('is not misled by an almost normal term of little weight', () => {
  const terms = [
    { linear: 0, square: -2 },
    { linear: 1e-5, square: 1e-13 },
  ];
  expectNear(quadricIndex({ constant: 9, terms }), -normalQuantile(2 * normalCdf(-3)), 1e-8);
});
