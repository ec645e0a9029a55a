import { expect, it } from 'vitest';
import { secondMoments } from '../../src/index.ts';
import { expectValues, normal, refusal } from '../support.ts';

const estimates = (variables, limit_state, rest = {}) =>
  secondMoments({ version: 1, variables, limit_state, ...rest }).formats[0].cases[0];
const many = (count, law) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i}`, law]));

function expectBoth(found, mean, sd) {
  for (const method of [found.cornell, found.rosenblueth]) {
    expectValues(method, { mean: [mean, 1e-7], sd: [sd, 1e-7], beta: [mean / sd, 1e-7] });
  }
}

it('gives the variances of the product in Thoft-Christensen (1980), which belong to σ = 0.5, not the printed 0.2', () => {
  expectValues(estimates({ a: normal(1, 0.5), b: normal(1, 0.5) }, 'a * b'), {
    'cornell.sd': [Math.sqrt(0.5), 1e-12],
    'rosenblueth.mean': [1, 1e-12],
    'rosenblueth.sd': [Math.sqrt(0.5625), 1e-12],
  });
});

it('is exact for a linear limit state in skewed, correlated variables', () => {
  const variables = { R: { dist: 'lognormal', mean: 10, sd: 2 }, S: { dist: 'gumbel', mean: 4, sd: 1 } };
  expectBoth(estimates(variables, 'R - S', { correlations: [['R', 'S', 0.4]] }), 6, Math.sqrt(5 - 2 * 0.4 * 2));
});

it('keeps the skewness: the unit exponential law has E x³ = 6', () => {
  expectValues(estimates({ x: { dist: 'exponential', mean: 1 } }, 'x^3'), { 'rosenblueth.mean': [6, 1e-7] });
});

it('uses the law after max_of, which shifts a Gumbel law by its scale times ln n', () => {
  const found = estimates({ S: { dist: 'gumbel', mean: 4, sd: 1, max_of: 50 } }, '12 - S');
  expectBoth(found, 8 - (Math.sqrt(6) / Math.PI) * Math.log(50), 1);
});

it.each([
  [16, '2^n'],
  [17, '2n+1'],
])('is exact for a product of %d variables and a constant, by the rule %s', (count, rule) => {
  const variables = { ...many(count, normal(1, 0.1)), c: normal(2, 0) };
  const { rosenblueth } = estimates(variables, Object.keys(variables).join(' * '));
  expect(rosenblueth.rule).toBe(rule);
  expectValues(rosenblueth, { mean: [2, 1e-9], sd: [2 * Math.sqrt(1.01 ** count - 1), 1e-9] });
});

const DESIGNED = {
  version: 1,
  variables: { R: normal(1, 0.1), S: normal(1, 0.2) },
  limit_state: 'z * R - S',
  design: 'z',
};

it('designs each case by its checks, at the factors that are set', () => {
  const campaign = { ...DESIGNED, factors: { γ: 1.5 }, checks: { strength: 'z * R.mean >= γ * S.mean' } };
  const [found] = secondMoments(campaign, { set: { γ: 2 } }).formats[0].cases;
  expect(found.design).toBeCloseTo(2, 9);
  expectBoth(found, 1, Math.sqrt(0.08));
  expect(refusal(() => secondMoments(DESIGNED))).toContain('no check fixes');
});

it('says why a method gives no number', () => {
  const none = (words) => ({ status: 'undefined', message: expect.stringContaining(words) });
  expect(estimates({ x: normal(0, 1) }, '3 - x^2').cornell).toEqual(none('no positive variance'));
  expect(estimates({ x: normal(1, 2) }, 'sqrt(x)').rosenblueth).toEqual(none('undefined at a point'));
  const frechet = (shape) => estimates({ x: { dist: 'frechet', scale: 1, shape } }, '9 - x');
  expect(frechet(2.5)).toMatchObject({ cornell: { status: 'estimated' }, rosenblueth: none('skewness of x') });
  expect(frechet(1.5).cornell).toEqual(none('sd of x'));
  const variables = many(17, normal(1, 0.1));
  const sum = Object.keys(variables).join(' + ');
  expect(estimates(variables, sum, { correlations: [['x0', 'x1', 0.5]] }).rosenblueth).toEqual(none('no correlations'));
  expect(estimates(variables, `${sum} - 17`).rosenblueth).toEqual(none('near 0'));
});
