import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/normal.ts';
import { RandomStream } from '../../src/numerics/random.ts';
import { dot } from '../../src/numerics/vector.ts';

function normals(key, count) {
  const values = new Float64Array(count);
  new RandomStream(key).fillNormal(values);
  return values;
}

test('normal numbers follow Φ from the middle to both tails', () => {
  const count = 4_000_000;
  const bins = new Array(36).fill(0);
  for (const x of normals([1], count)) bins[Math.min(35, Math.max(0, Math.floor(4 * x) + 18))]++;
  const below = (bin) => (bin === 0 ? 0 : bin === 36 ? 1 : normalCdf((bin - 18) / 4));
  const chiSquare = bins.reduce((sum, seen, bin) => {
    const expected = count * (below(bin + 1) - below(bin));
    return sum + (seen - expected) ** 2 / expected;
  }, 0);
  // scipy.stats.chi2.isf(0.001, 35)
  expect(chiSquare).toBeLessThan(66.6);
});

test('a key repeats its numbers, and neighbouring keys and neighbouring numbers are uncorrelated', () => {
  const count = 100_000;
  const base = normals([1, 2], count);
  expect(normals([1, 2], 50)).toEqual(base.slice(0, 50));
  const others = [normals([2, 1], count), normals([1, 3], count), normals([0, 2], count), base.subarray(1)];
  for (const other of others) expect(Math.abs(dot(other, base)) / Math.sqrt(count)).toBeLessThan(4);
});
