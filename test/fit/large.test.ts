import { expect, it } from 'vitest';
import { fit } from '../../src/index.ts';
import { condenser } from '../../src/probability/fit/condense.ts';
import { expectNear } from '../support.ts';

const total = (terms) => terms.reduce((sum, term) => sum + term, 0);
/** These are the quantiles of the Weibull law with scale 1, in rising order. */
const quantiles = (count, shape) =>
  Array.from({ length: count }, (_, i) => (-Math.log1p(-(i + 0.5) / count)) ** (1 / shape));

const SAMPLES = {
  smooth: quantiles(20_000, 2.5),
  'near an exponential': quantiles(20_000, 1.05),
  'near a Gumbel': quantiles(20_000, 40),
  'with ties': quantiles(20_000, 2).map((x) => Math.round(50 * x) / 50),
  'of two populations': [...quantiles(15_000, 3), ...quantiles(5000, 3).map((x) => 1 + x)].sort((a, b) => a - b),
};

it.each(Object.entries(SAMPLES))('a condensed sample %s keeps the sums of powers', (_, sample) => {
  for (const power of [-1, 0, 1.5, 12]) {
    const { values, weights } = condenser(sample)((x) => (Math.abs(power) + 5) / (x + 0.01));
    const direct = total(sample.map((x) => (x + 0.01) ** power));
    expectNear(total(values.map((x, i) => weights[i] * (x + 0.01) ** power)), direct, 1e-12 * direct);
    expect(values.length).toBeLessThan(0.8 * sample.length);
  }
});

// The three equations set the derivatives of Σ ln f to zero, with f = (k / s)·tᵏ⁻¹·exp(−tᵏ) and t = (x − a) / s.
it.each(Object.entries(SAMPLES))(
  'the weibull3 fit of a large sample %s solves the likelihood equations',
  (_, sample) => {
    const { shape, scale, lower } = fit(sample, { dist: ['weibull3'] }).fits[0].parameters;
    const mean = (term) => total(sample.map((x) => term((x - lower) / scale))) / sample.length;
    expectNear(
      mean((t) => t ** shape),
      1,
      1e-10,
    );
    expectNear(
      mean((t) => 1 / shape + Math.log(t) * (1 - t ** shape)),
      0,
      1e-10,
    );
    expectNear(
      mean((t) => (shape * t ** shape - shape + 1) / t),
      0,
      1e-8,
    );
  },
);

it('says why a large sample has no weibull3 fit', () => {
  const statusOf = (sample) => fit(sample, { dist: ['weibull3'] }).fits[0].status;
  expect(statusOf(quantiles(5000, 0.5))).toBe('unbounded');
  expect(statusOf(quantiles(5000, 0.5).map((x) => -x))).toBe('no-solution');
  // One value far below the rest takes the shape past its bound, so the sums run over every value.
  expect(statusOf([-1e4, ...quantiles(5000, 3)])).toBe('no-solution');
});
