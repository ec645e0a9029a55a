import { describe, expect, it } from 'vitest';
import { damageChain, danielsBundle, equicorrelated } from '../../src/index.ts';
import { normalCdf } from '../../src/numerics/normal.ts';
import { expectNear, normal, refusal } from '../support.ts';

const expectRelative = (actual, expected, tolerance) => expectNear(actual / expected, 1, tolerance);

describe('equally correlated systems', () => {
  it.each([
    [2, [2.68836e-3, 2.61791e-3, 2.08939e-3]],
    [5, [6.63798e-3, 6.06058e-3, 3.41925e-3]],
    [10, [1.30165e-2, 1.09867e-2, 4.70033e-3]],
  ])('give figure 8 of Thoft-Christensen and Sørensen, recomputed, for %d in series', (n, expected) => {
    for (const [i, correlation] of [0.2, 0.5, 0.9].entries()) {
      expectRelative(equicorrelated({ kind: 'series', n, beta: 3, correlation }).pf, expected[i], 5e-6);
    }
  });

  it('give the orthant 1 / (n + 1) at β = 0 and ρ = ½', () => {
    const system = { n: 9999, beta: 0, correlation: 0.5 };
    expectRelative(equicorrelated({ ...system, kind: 'parallel' }).pf, 1e-4, 1e-8);
    expectRelative(normalCdf(equicorrelated({ ...system, kind: 'series' }).beta), 1e-4, 1e-8);
  });

  it('add ductile strengths', () => {
    // Four strengths N(3, 1) with ρ = ½ sum to a mean of 12 and a variance of 4 + 12 / 2.
    expectNear(equicorrelated({ kind: 'ductile', n: 4, beta: 3, correlation: 0.5 }).beta, 12 / Math.sqrt(10), 1e-14);
  });
});

describe('Daniels bundles', () => {
  const strength = { dist: 'weibull', shape: 5, scale: 1 };

  it.each([
    [5, 1, 1.944152131428e-9],
    [50, 22, 5.541735315842e-8],
    [50, 36, 0.9952713860741],
    [300, 155, 4.84891008042e-9],
    [5, { dist: 'lognormal', median: 1, log_sd: 0.2 }, 2.49038087261e-6],
  ])("agree with Daniels' recursion in mpmath (classical.py) for %d fibres under %j", (n, load, pf) => {
    expectRelative(danielsBundle({ n, strength, load }).pf, pf, 1e-9);
  });

  it("give Sørensen's two brittle fibres 4.918e-3, not the printed 4.6e-3, and one fibre 2.507e-3", () => {
    const fibre = { dist: 'lognormal', mean: 1.1, sd: 0.1 };
    const under = (n) => danielsBundle({ n, strength: fibre, load: { dist: 'weibull', mean: 0.75 * n, sd: 0.1 * n } });
    expectNear(under(2).pf, 4.918e-3, 5e-7);
    expectNear(under(1).pf, 2.507e-3, 5e-7);
  });

  it('are exact for 1000 fibres', () => {
    // Daniels' recursion at 1500 digits, in classical.py.
    expectRelative(danielsBundle({ n: 1000, strength, load: 550 }).pf, 8.804472836787e-9, 1e-9);
  });

  it('resolve fibres of little scatter under a load of much', () => {
    expectNear(
      danielsBundle({ n: 1, strength: normal(5, 1e-3), load: normal(1, 1) }).beta,
      4 / Math.hypot(1, 1e-3),
      1e-8,
    );
  });

  it('have the closed normal limit of Weibull fibres', () => {
    const [r, holds] = [5 ** -0.2, Math.exp(-0.2)];
    const [mean, sd] = [1e4 * r * holds, 100 * r * Math.sqrt(holds * (1 - holds))];
    const result = danielsBundle({ n: 1e4, strength, load: normal(5000, 200), method: 'asymptotic' });
    expectRelative(result.strength.sd, sd, 1e-8);
    expectNear(result.beta, (mean - 5000) / Math.hypot(sd, 200), 1e-8);
  });

  it('give no number where failure is impossible or there is no normal limit', () => {
    const bundle = { n: 3, strength: { dist: 'uniform', lower: 2, upper: 3 }, load: 5 };
    for (const method of ['exact', 'asymptotic']) {
      expect(danielsBundle({ ...bundle, method })).toMatchObject({ status: 'not-converged', beta: null });
    }
  });
});

describe('chains of damage', () => {
  const variables = { V: normal(0, 1), C: normal(0, 1) };
  const steps = (beta) => [
    { name: 'intact', to: { cracked: `${beta} - V` } },
    { name: 'cracked', to: { failed: `${beta} - V` } },
    { name: 'failed' },
  ];

  it('give the vessel and containment of Rackwitz and Krzykacz, and their equation 30', () => {
    const result = damageChain({
      variables,
      states: [
        { name: 'intact', to: { vessel: '2 - V', containment: '2.5 - C', both: { parallel: ['2 - V', '2.5 - C'] } } },
        { name: 'vessel', to: { both: '1 - C' } },
        { name: 'containment', to: { both: '1.5 - V' } },
        { name: 'both' },
      ],
      shocks: 2,
    });
    const [v, c, p13, p23] = [-2, -2.5, -1, -1.5].map(normalCdf);
    const first = [(1 - v) * (1 - c), v * (1 - c), c * (1 - v), v * c];
    for (const [j, p] of first.entries()) expectRelative(result.transitions[0][j], p, 2e-3);
    expectRelative(result.pf, first[3] * (1 + first[0]) + first[1] * p13 + first[2] * p23, 2e-3);
    expectRelative(result.mean_shocks_to_failure, (1 + first[1] / p13 + first[2] / p23) / (1 - first[0]), 2e-3);
  });

  it('follow the binomial law where two like steps lead to failure', () => {
    const p = normalCdf(-1);
    const result = damageChain({ variables, states: steps(1), shocks: 11 });
    expectRelative(result.reliability, (1 - p) ** 11 + 11 * p * (1 - p) ** 10, 1e-7);
    expectRelative(result.mean_shocks_to_failure, 2 / p, 1e-7);
  });

  it('keep their digits for rare steps, over very many shocks or few', () => {
    const p = normalCdf(-8);
    const x = 1e15 * p;
    for (const number of [{ shocks: 1e15 }, { poisson: 1e15 }]) {
      expectRelative(damageChain({ variables, states: steps(8), ...number }).reliability, Math.exp(-x) * (1 + x), 1e-6);
    }
    expectRelative(damageChain({ variables, states: steps(8), poisson: 3 }).pf, (3 * p) ** 2 / 2, 1e-6);
  });

  it('add Poisson aftershocks to a main shock', () => {
    const p = normalCdf(-1);
    const { reliability } = damageChain({ variables, states: steps(1), shocks: 1, poisson: 4 });
    expectRelative(reliability, Math.exp(-4 * p) * (p + (1 - p) * (1 + 4 * p)), 1e-7);
  });
});

const chain = (to, more = {}) => ({
  variables: { V: normal(0, 1) },
  states: [{ name: 'a', to }, { name: 'b' }],
  ...more,
});

it.each([
  [equicorrelated, undefined, 'not an object'],
  [equicorrelated, { kind: 'series', n: 2.5, beta: 3, correlation: 0 }, 'n: 2.5'],
  [equicorrelated, { kind: 'series', n: 2, beta: 3, correlation: -0.1 }, 'from 0 to 1'],
  [equicorrelated, { kind: 'ductile', n: 3, beta: 3, correlation: -0.5 }, 'above −1 / (n − 1)'],
  [danielsBundle, { n: 1001, strength: normal(1, 0.1), load: 1 }, 'asymptotic'],
  [danielsBundle, { n: 2, strength: normal(1, -1), load: 1 }, /^strength\.sd/],
  [danielsBundle, { n: 2, strength: normal(1, 0), load: 1 }, 'no scatter'],
  [danielsBundle, { n: 2, strength: normal(1, 0.1) }, 'load: It is missing'],
  [damageChain, chain({ a: '3 - V' }), 'not a later state'],
  [damageChain, chain({ b: '3 - W' }), 'states.0.to.b'],
  [damageChain, chain({ b: '3 - V' }, { shock: 2 }), 'shock: There is no such key'],
])('refuses bad arguments (%#)', (run, argument, message) => {
  expect(refusal(() => run(argument))).toMatch(message);
});
