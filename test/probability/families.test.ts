import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { derivative } from '../../src/formula/derivative.ts';
import { normalQuantile } from '../../src/numerics/normal.ts';
import { gaussHermite } from '../../src/numerics/quadrature.ts';
import { FAMILY_NAMES, type FamilyName } from '../../src/probability/law.ts';
import { type Keys, variableOf } from './compiled-variable.ts';

const tails: { dist: FamilyName; keys: Keys; points: [number, number][] }[] = JSON.parse(
  readFileSync(new URL('tails.json', import.meta.url), 'utf8'),
);

function expectNear(actual: number, expected: number, relative: number, absolute = 0): void {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected) + absolute,
  );
}

function difference(f: (x: number) => number, x: number, h: number): number {
  return (8 * (f(x + h) - f(x - h)) - (f(x + 2 * h) - f(x - 2 * h))) / (12 * h);
}

describe('quantiles against mpmath (tails.py)', () => {
  it.each(tails)('$dist $keys is right to 1e-10 out to |u| = 37, with finite derivatives', ({ dist, keys, points }) => {
    const { quantile, compiled, x, point, blamed } = variableOf(dist, keys);
    const curvature = compiled(derivative(derivative(x, point), point));
    expect(blamed()).toBeUndefined();
    for (const [u, expected] of points) {
      expectNear(quantile(u), expected, 1e-10, 1e-300);
      expect(Number.isFinite(curvature(u)), `curvature at ${u}`).toBe(true);
    }
  });
});

const OUTLINES: [FamilyName, Keys][] = [
  ...FAMILY_NAMES.filter((dist) => dist !== 'constant' && dist !== 'beta').map((dist): [FamilyName, Keys] => [
    dist,
    {},
  ]),
  ['lognormal', { lower: 1 }],
  ['weibull', { lower: -1 }],
  ['gamma', { lower: 1 }],
  ['beta', { lower: -1, upper: 9 }],
];

describe.each(OUTLINES)('the contract of %s %o', (dist, bounds) => {
  it.each([1e-5, 0.02, 0.3])('has the stated mean and a cov of %d', (cov) => {
    const { quantile } = variableOf(dist, { mean: 3, cov, ...bounds });
    const { nodes, weights } = gaussHermite(128);
    const moment = (order: number): number =>
      nodes.reduce((sum, u, i) => sum + weights[i] * (quantile(u) - 3) ** order, 0);
    expectNear(moment(1), 0, 0, 1e-12);
    expectNear(Math.sqrt(moment(2)), 3 * cov, 1e-9);
  });

  it.each<Keys>([{}, { max_of: 7.5 }, { min_of: 1.5 }])('returns from u → x → u with %o', (extreme) => {
    const { quantile, standard } = variableOf(dist, { mean: 3, cov: 0.2, ...bounds, ...extreme });
    const reach = dist === 'uniform' || dist === 'exponential' ? 4 : 8;
    const points = fc.double({ min: -reach, max: reach, noNaN: true });
    const covs = fc.integer({ min: 1, max: 200 }).map((n) => n / 1000);
    fc.assert(
      fc.property(points, covs, (u, cov) => expectNear(standard(quantile(u, { cov }), { cov }), u, 0, 1e-7)),
      { seed: 2 },
    );
  });

  it.each<Keys>([
    { mean: 3, cov: 0.3 },
    { mean: 3, sd: 0.03, max_of: 2.5 },
    { bias: 1.1, char: 3, cov: 0.2, min_of: 0.6 },
    { char: 3, fractile: 0.05, sd: 0.6 },
    { char: 3, fractile: 0.9, cov: 0.2 },
  ])('has derivatives that agree with differences for %o', (location) => {
    const keys = { ...location, ...bounds };
    const { x, point, slots, compiled } = variableOf(dist, keys);
    for (const root of [x, derivative(x, point)]) {
      const f = compiled(root);
      for (const u of [-6, -1, 0, 2.5, 6]) {
        expectNear(compiled(derivative(root, point))(u), difference(f, u, 1e-3), 1e-7, 1e-9);
        for (const [key, parameter] of slots) {
          const value = keys[key] as number;
          const expected = difference((moved) => f(u, { [key]: moved }), value, 3e-4 * value);
          expectNear(compiled(derivative(root, parameter))(u), expected, 1e-7, 1e-8);
        }
      }
    }
  });

  it.each<Keys>([
    { mean: 3, cov: 0 },
    { mean: 3, sd: 0, max_of: 50 },
    { char: 3, fractile: 0.05, sd: 0 },
  ])('is a constant for %o', (location) => {
    const { x, point, compiled, quantile, blamed } = variableOf(dist, { ...location, ...bounds });
    const slope = derivative(x, point);
    expect(blamed()).toBeUndefined();
    for (const u of [-30, 0, 5]) {
      expectNear(quantile(u), 3, 1e-15);
      expectNear(compiled(slope)(u), 0, 0);
      expectNear(compiled(derivative(slope, point))(u), 0, 0);
    }
  });

  it.each<Keys>([{ cov: 0.01 }, { cov: 0.15 }, { sd: 0.01 }, { sd: 1 }])(
    'puts char at its fractile with %o',
    (scatter) => {
      for (const fractile of [0.01, 0.05, 0.5, 0.98]) {
        const { quantile, blamed } = variableOf(dist, { char: 3, fractile, ...scatter, ...bounds });
        expect(blamed()).toBeUndefined();
        expectNear(quantile(normalQuantile(fractile)), 3, 1e-12);
      }
    },
  );
});

describe('native parameters, against the closed forms of each law', () => {
  const ln2 = Math.LN2;
  const euler = 0.5772156649015329;
  const infinite = Number.POSITIVE_INFINITY;
  it.each<[FamilyName, Keys, number, number, number]>([
    ['lognormal', { median: 3, log_sd: 1, lower: 1 }, 3, 1 + 2 * Math.exp(0.5), 2 * Math.sqrt(Math.E * (Math.E - 1))],
    ['gumbel', { location: 1, scale: 2 }, 1 - 2 * Math.log(ln2), 1 + 2 * euler, (2 * Math.PI) / Math.sqrt(6)],
    ['gumbel-min', { location: 1, scale: 2 }, 1 + 2 * Math.log(ln2), 1 - 2 * euler, (2 * Math.PI) / Math.sqrt(6)],
    [
      'weibull',
      { shape: 2, scale: 2, lower: 1 },
      1 + 2 * Math.sqrt(ln2),
      1 + Math.sqrt(Math.PI),
      Math.sqrt(4 - Math.PI),
    ],
    ['frechet', { shape: 2, scale: 3 }, 3 / Math.sqrt(ln2), 3 * Math.sqrt(Math.PI), infinite],
    ['frechet', { shape: 0.8, scale: 3 }, 3 / ln2 ** 1.25, infinite, infinite],
    ['gamma', { shape: 1, scale: 3, lower: -1 }, 3 * ln2 - 1, 2, 3],
    ['exponential', { rate: 4, lower: 1 }, 1 + ln2 / 4, 1.25, 0.25],
    ['exponential', { mean: 4 }, 4 * ln2, 4, 4],
    ['exponential', { char: 1 + ln2, fractile: 0.5, lower: 1 }, 1 + ln2, 2, 1],
    ['uniform', { lower: 1, upper: 7 }, 4, 4, Math.sqrt(3)],
    ['constant', { value: -2 }, -2, -2, 0],
    ['constant', { bias: 2, char: 3 }, 6, 6, 0],
    ['constant', { char: 3, fractile: 0.05 }, 3, 3, 0],
  ])('%s %o has its median, mean and sd', (dist, keys, median, mean, sd) => {
    const { variable, compiled, quantile, blamed } = variableOf(dist, keys);
    expect(blamed()).toBeUndefined();
    expect(quantile(0)).toBeCloseTo(median, 12);
    expect(compiled(variable.stated.mean)()).toBeCloseTo(mean, 12);
    expect(compiled(variable.stated.sd)()).toBeCloseTo(sd, 12);
  });
});
