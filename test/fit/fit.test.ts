import { describe, expect, it } from 'vitest';
import { check, evaluate, fit } from '../../src/index.ts';
import { studentQuantile } from '../../src/probability/fit/annex-d.ts';
import { expectNear, read, refusal } from '../support.ts';

// From scipy, by reference.py.
const { values, fits, student, fractile } = JSON.parse(read('test/fit/reference.json'));
const OPTIONS = {
  likelihood: {},
  moments: { method: 'moments' },
  lower: { tail: 0.4 },
  upper: { tail: 0.4, side: 'upper' },
};
const statusOf = (sample, dist, options = {}) => fit(sample, { dist: [dist], ...options }).fits[0].status;
const ramp = (count) => Array.from({ length: count }, (_, i) => (i + 0.5) / count);

describe.each(Object.keys(OPTIONS))('a fit by %s', (method) => {
  it.each(Object.keys(fits[method]))('agrees with scipy for %s', (dist) => {
    const [law] = fit(values, { ...OPTIONS[method], dist: [dist], side: OPTIONS[method].side ?? 'lower' }).fits;
    for (const [path, expected] of Object.entries<number>(fits[method][dist])) {
      const actual = path.split('.').reduce((part, key) => part?.[key], law);
      expectNear(actual, expected, 2e-5 * Math.abs(expected), path);
    }
  });
});

describe('the line to paste', () => {
  it.each(Object.keys(fits.likelihood))('gives a campaign the fitted %s law', (dist) => {
    const [law] = fit(values, { dist: [dist], fractile: 0.05 }).fits;
    const campaign = `variables:\n  R: ${law.variable}\nlimit_state: R - `;
    const { mean, sd } = check(`${campaign}30`).formats[0].cases[0].variables.R;
    expectNear(mean, fits.likelihood[dist].mean, 1e-3);
    expectNear(sd, fits.likelihood[dist].sd, 1e-3);
    for (const level of ['R.k', fits.likelihood[dist].characteristic]) {
      expectNear(evaluate(campaign + level).formats[0].cases[0].pf, 0.05, 1e-5);
    }
  });

  it('keeps the scatter of values far from zero', () => {
    const [law] = fit([1e7 + 0.1, 1e7 + 0.2, 1e7 + 0.6], { dist: ['normal'] }).fits;
    expect(law.variable).toContain('mean: 10000000.3,');
  });

  it('gives native parameters where the variance is infinite, with a warning', () => {
    const heavy = ramp(200).map((p) => (-Math.log(p)) ** (-1 / 1.5));
    const { fits, warnings } = fit(heavy, { dist: ['frechet'] });
    expect(fits[0]).toMatchObject({ sd: null, cov: null });
    expect(warnings.join()).toContain('infinite');
    const campaign = `variables:\n  Q: ${fits[0].variable}\nlimit_state: Q.k - Q`;
    expectNear(evaluate(campaign).formats[0].cases[0].pf, 0.02, 1e-6);
  });
});

describe('a fit that does not exist', () => {
  it.each([
    ['not-positive', [0, 1, 2, 3], 'lognormal', {}],
    ['too-few', [1, 2], 'normal', {}],
    ['too-few', values, 'normal', { tail: 0.04 }],
    ['identical', [0.3, 0.1 + 0.2, 0.3], 'gumbel', {}],
    ['unbounded', ramp(30).map((p) => 5 + Math.log(p) ** 2), 'weibull3', {}],
    ['no-solution', ramp(30).map((p) => 50 - Math.log(p) ** 2), 'weibull3', {}],
    ['no-solution', ramp(30).map((p) => 50 - Math.log(p) ** 2), 'weibull3', { method: 'moments' }],
    ['outside-support', [6, ...Array(40).fill(10), 30], 'weibull3', { method: 'moments' }],
  ])('has the status %s', (status, sample, dist, options) => {
    expect(statusOf(sample, dist, options)).toBe(status);
  });

  it('holds no number, and is never the best', () => {
    const { fits, best } = fit([-1, 1, 2, 4], { dist: ['gamma'] });
    expect(Object.keys(fits[0]).sort()).toEqual(['dist', 'reason', 'status']);
    expect(best).toBeNull();
  });
});

describe('the characteristic value', () => {
  it('is on the side that the options imply', () => {
    expect(fit(values)).toMatchObject({ side: 'lower', fractile: 0.05 });
    expect(fit(values, { dist: ['gumbel'] })).toMatchObject({ side: 'upper', fractile: 0.98 });
    expect(fit(values, { fractile: 0.9 })).toMatchObject({ side: 'upper', fractile: 0.9 });
  });

  it("is numpy's Weibull quantile without a law, and is not extrapolated", () => {
    expectNear(fit(values).sample.characteristic, fractile, 1e-10);
    expect(fit(values.slice(0, 19)).sample.characteristic).toBe(values[0]);
    expect(fit(values.slice(0, 18)).sample.characteristic).toBeNull();
  });
});

describe('EN 1990 Annex D', () => {
  it("has scipy's Student quantiles", () => {
    for (const [p, freedom, t] of student) expectNear(studentQuantile(p, freedom), t, 1e-8 * Math.abs(t));
  });

  it.each([
    [3, 3.37, 1.89],
    [5, 2.33, 1.8],
    [10, 1.92, 1.72],
    [30, 1.73, 1.67],
  ])('has the kn of Table D1 for %i tests', (count, unknown, known) => {
    const { annex_d } = fit(values.slice(0, count), { knownCov: 0.1 });
    expectNear(annex_d[0].k_n, unknown, 0.02);
    expectNear(annex_d[2].k_n, known, 0.02);
  });

  it('gives the closed forms for normal and lognormal values', () => {
    // 10, 20, 40: mean 70/3 and variance 700/3; their logarithms have mean ln 20 and sd ln 2.
    const [t, u] = [2.91998558, 1.64485363].map((quantile) => quantile * Math.sqrt(4 / 3));
    const expected = [
      70 / 3 - t * Math.sqrt(700 / 3),
      20 * 2 ** -t,
      (70 / 3) * (1 - 0.2 * u),
      20 * Math.exp(-u * Math.sqrt(Math.log(1.04))),
    ];
    const { annex_d } = fit([10, 20, 40], { knownCov: 0.2 });
    expect(annex_d.map((entry) => entry.characteristic)).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  });

  it('gives b and Vδ of tests against predictions', () => {
    // The ratios are 1, 2 and 4.
    const { sample, model_uncertainty } = fit([1, 4, 12], { predicted: [1, 2, 3] });
    expectNear(sample.mean, 7 / 3, 1e-12);
    expectNear(model_uncertainty?.b, 45 / 14, 1e-12);
    expectNear(model_uncertainty?.v_delta, Math.sqrt(Math.expm1(Math.LN2 ** 2)), 1e-12);
  });
});

it.each([
  [[1, Number.NaN, 3], {}, 'values[1]'],
  [[], {}, 'no numbers'],
  [[1, 2], { predicted: [1] }, '1 predictions for 2'],
  [[1, 2], { predicted: [1, 0] }, 'predicted[1]'],
  [[1, 2], { tail: 30 }, 'Write 0.3'],
  [[1, 2], { tail: 0.3, method: 'moments' }, 'least squares'],
  [[1, 2], { fractile: 0.05, side: 'upper' }, 'not on the upper side'],
  [[1, 2], { dists: ['normal'] }, 'dists is not known'],
])('refuses %j with %j', (sample, options, words) => {
  expect(refusal(() => fit(sample, options))).toContain(words);
});

it("ranks by scipy's AIC, and names the laws that come within 2 of the best", () => {
  const [first, ...others] = Object.entries<{ aic: number }>(fits.likelihood).sort((a, b) => a[1].aic - b[1].aic);
  const { best, warnings } = fit(values);
  expect(best).toBe(first[0]);
  const named = warnings[0].split(/\W+/);
  for (const [dist, { aic }] of others) expect(named.includes(dist), dist).toBe(aic - first[1].aic < 2);
});
