import fc from 'fast-check';

const hundredths = (min: number, max: number) => fc.integer({ min, max }).map((n) => n / 100);

/** Small campaigns of the usual kind: two materials, a permanent and a variable load, one check or two. */
export const randomCampaign = fc
  .record({
    VR: fc.tuple(hundredths(4, 20), hundredths(4, 20)),
    VQ: hundredths(15, 45),
    weight: hundredths(20, 300),
    target: hundredths(320, 470),
    count: fc.integer({ min: 3, max: 5 }),
    checks: fc.constantFrom(
      { only: 'Rd >= γG * (1 - χ) + γQ * χ * Q.k' },
      { a: 'Rd >= γG * (1 - χ) + 0.6 * γQ * χ * Q.k', b: 'Rd >= 0.85 * γG * (1 - χ) + γQ * χ * Q.k' },
      { inside: '1 >= max(γG * (1 - χ) + 0.5 * γQ * χ * Q.k, 1.1 * (1 - χ) + γQ * χ * Q.k) / Rd' },
    ),
    objective: fc.constantFrom(
      'beta-squared',
      'log-pf-squared',
      'pf-squared',
      'lind',
      'abs(beta - target)',
      'amount + 3000 * pf',
    ),
  })
  .map(({ VR, VQ, weight, target, count, checks, objective }) => ({
    target,
    objective,
    variables: {
      R: { dist: 'lognormal', mean: 1, cov: 'VR', fractile: 0.05 },
      G: { dist: 'normal', mean: 1, cov: 0.1 },
      Q: { dist: 'gumbel', mean: 1, cov: VQ, fractile: 0.98 },
    },
    let: { Rd: 'z * R.k / γM' },
    components: { first: { weight, let: { VR: VR[0], γM: 1.1 } }, second: { let: { VR: VR[1], γM: 'γ2' } } },
    cases: { χ: { from: 0.1, to: 0.8, count } },
    factors: {
      γG: { value: 1.35, min: 1, max: 2 },
      γQ: { value: 1.5, min: 1, max: 2.5 },
      γ2: { value: 1.2, min: 0.9, max: 1.8 },
    },
    design: 'z',
    checks,
    limit_state: 'z * R - (1 - χ) * G - χ * Q',
  }));
