import { describe, expect, it } from 'vitest';
import { designValues, secondMoments } from '../../src/index.ts';
import { expectNear, expectValues, normal, refusal } from '../support.ts';

const gumbel = (mean: number, sd: number, more = {}) => ({ dist: 'gumbel', mean, sd, fractile: 0.98, ...more });
const firstCase = (campaign: object) => designValues(campaign).formats[0].cases[0];

const SORENSEN = {
  target: 4.3,
  design: 'z',
  limit_state: 'z * R - (0.4 * G + 0.6 * Q1 + 0.3 * Q2)',
  variables: {
    R: { dist: 'lognormal', mean: 1, cov: 0.15 },
    G: normal(1, 0.1),
    Q1: gumbel(1, 0.2),
    Q2: gumbel(1, 0.4),
  },
};
const RENEWED = {
  ...SORENSEN,
  combination: 'turkstra',
  variables: { ...SORENSEN.variables, Q1: gumbel(1, 0.2, { renewals: 2 }), Q2: gumbel(1, 0.4, { renewals: 360 }) },
};
/** Sørensen's lecture, as recomputed by Pystra. */
const PUBLISHED = { z: [3.0431, 3.0477], γ: [1.0692, 1.1026], ψ: [0.9318, 0.8982] };

function expectPublished(found: typeof PUBLISHED, tolerance: number) {
  for (const key of ['z', 'γ', 'ψ'])
    for (const k of [0, 1]) expectNear(found[key][k], PUBLISHED[key][k], tolerance, `${key} ${k + 1}`);
}

describe("Sørensen's two loads", () => {
  it('give the published values with his companion laws, ψ being x* as companion over x* as leader', () => {
    const options = { Q1: { variables: { Q2: gumbel(0.77, 0.4) } }, Q2: { variables: { Q1: gumbel(0.89, 0.2) } } };
    const [first, second] = designValues({ ...SORENSEN, cases: { leading: { options } } }).formats[0].cases;
    const ψ = [second.design_point.Q1 / first.design_point.Q1, first.design_point.Q2 / second.design_point.Q2];
    const γ = [first.implied_factors.Q1, second.implied_factors.Q2];
    expectPublished({ z: [first.design, second.design], γ, ψ }, 2e-4);
  });

  it.each(['turkstra', 'ferry-borges'])(
    'come within 0.007 from renewals, which he rounded, under %s',
    (combination) => {
      const { leading, psi, load_cases } = firstCase({ ...RENEWED, combination }).combination_factors;
      const z = load_cases.map(({ design }) => design);
      expectPublished({ z, γ: Object.values(leading), ψ: Object.values(psi) }, 0.007);
    },
  );

  it('are those of the companion laws written out: a Gumbel mean falls by ln 2 · √6 σ / π over half the time', () => {
    const halved = (sd: number) => gumbel(1 - (Math.LN2 * Math.sqrt(6) * sd) / Math.PI, sd);
    const limit_state = 'z * R - (0.4 * G + 0.6 * Q1 + 0.5 * Q2)';
    const options = { Q1: { variables: { Q2: halved(0.4) } }, Q2: { variables: { Q1: halved(0.2) } } };
    const [first, second] = designValues({ ...SORENSEN, limit_state, cases: { leading: { options } } }).formats[0]
      .cases;
    const [format] = designValues({ ...RENEWED, limit_state }).formats;
    expectValues(format, {
      'cases.0.design': [second.design, 1e-6],
      'cases.0.design_point.Q1': [second.design_point.Q1, 1e-5],
      'cases.0.combination_factors.load_cases.0.design': [first.design, 1e-6],
      'cases.0.combination_factors.psi.Q1': [second.design_point.Q1 / first.design_point.Q1, 1e-5],
      'combination_factors.psi.1.mean': [first.design_point.Q2 / second.design_point.Q2, 1e-5],
    });
  });
});

describe('design values under a combination', () => {
  it('give no ψ where one of two loads is absent', () => {
    const { leading, psi } = firstCase({ ...RENEWED, limit_state: 'z * R - G - Q1 - 0 * Q2' }).combination_factors;
    expect(psi).toEqual({ Q1: null, Q2: null });
    expect(leading).toEqual({ Q1: expect.any(Number), Q2: null });
  });

  it('find a design at which the medians of the maxima, taken together, would fail', () => {
    const load = gumbel(10, 1, { renewals: 100 });
    const found = firstCase({ ...RENEWED, target: 1, variables: { A: load, B: load }, limit_state: 'z - A - B' });
    expect(found.design).toBeLessThan(19.6);
    expectNear(found.beta, 1, 1e-6);
  });

  it('give no fixed-α design for pulses, and a ψ from their coincidence', () => {
    const pulse = { dist: 'exponential', mean: 1, pulses: { rate: 5, duration: 0.01 } };
    const variables = { R: SORENSEN.variables.R, A: pulse, B: pulse };
    const found = firstCase({ ...SORENSEN, period: 50, combination: 'wen', variables, limit_state: 'z * R - A - B' });
    expectNear(found.beta, 4.3, 1e-6);
    expect(found.en1990).toMatchObject({ beta: null, design: null, message: expect.stringContaining('single pulses') });
    const { load_cases, psi } = found.combination_factors;
    const [alone, together] = ['A', 'A,B'].map((name) => load_cases.find(({ loads }) => String(loads) === name));
    expectNear(together.beta, 4.3, 1e-6);
    expectNear(psi.A, together.design_point.A / alone.design_point.A, 1e-12);
    expectNear(psi.B, psi.A, 1e-3);
  });
});

const PAIR = { target: 3, design: 'z', variables: { A: normal(10, 1), B: normal(10, 1) } };

describe('design values of a system', () => {
  it('give each mode of a series its own factors, and warn that one design point is not enough', () => {
    const [format] = designValues({ ...PAIR, limit_state: { series: { a: 'z - A', b: 'z - B' } } }).formats;
    // Φ(z − 10)² = Φ(3), by scipy.
    expectValues(format, {
      'cases.0.design': [13.20506, 1e-3],
      'cases.0.mode_factors.0.implied_factors.A': [1.320506, 1e-4],
      'cases.0.mode_factors.1.implied_factors.B': [1.320506, 1e-4],
    });
    expect(format.cases[0].mode_factors[0].implied_factors.B).toBeNull();
    expect(format.warnings.join()).toContain('do not guard against the others');
  });

  it('find a parallel design whose median point fails, with a role for every variable', () => {
    const found = firstCase({ ...PAIR, target: 0.5, limit_state: { parallel: ['z - A', 'z - B'] } });
    // Φ(10 − z)² = Φ(−0.5), by scipy.
    expectNear(found.design, 9.86053, 1e-3);
    expect(firstCase({ ...PAIR, limit_state: { parallel: ['z - A', 'z - B'] } }).roles).toEqual({
      A: 'load',
      B: 'load',
    });
  });

  it('say that fixed α do not apply', () => {
    const [{ cases, methods }] = designValues({ ...PAIR, limit_state: { series: ['z - A', 'z - B'] } }).formats;
    for (const method of ['ranked', 'en1990']) {
      expect(methods[method]).toBeNull();
      expect(cases[0][method]).toMatchObject({ beta: null, message: expect.stringContaining('not for a system') });
    }
  });
});

describe('second-moment indices', () => {
  it.each([
    ['a system', { variables: PAIR.variables, limit_state: { series: ['13 - A', '13 - B'] } }, /not for a system/],
    ['a combination', { ...RENEWED, checks: { c: 'z >= 3' } }, /cannot combine loads/],
  ])('refuse %s', (_, campaign, message) => expect(refusal(() => secondMoments(campaign))).toMatch(message));
});
