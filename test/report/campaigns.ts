/** Campaigns with closed-form answers, for the tests of the reports, the library and the command. */

/** β = (10 − 7) / √(0.6² + 0.8²) = 3, α = (−0.6, 0.8), and both variables are 8.92 at the design point. */
export const PROBLEM = `
variables:
  R: { dist: normal, mean: 10, sd: 0.6 }
  S: { dist: normal, mean: 7, sd: 0.8 }
limit_state: R - S
`;

/** z = γ γM, so β = (γ γM − 1) / V: 2.5 today with V = 0.2, and the target 4 at γ = 1.8. */
export const CALIBRATION = `
title: Tie
target: 4
let: { V: 0.2 }
variables:
  S: { dist: normal, mean: 1, cov: V }
design: z
limit_state: z - S
checks: { tension: z / γM >= γ * S.k }
factors:
  γ: { value: 1.5, min: 1, max: 3 }
  γM: 1
formats:
  today: { factors: { γ: 1.5 } }
  proposed: {}
`;

/** `count` cases, each with β = m. */
export function manyCases(count: number): string {
  return `
variables:
  R: { dist: normal, mean: m, sd: 1 }
limit_state: R
cases: { m: { from: 2, to: 4, count: ${count} } }
`;
}

/** The limit state is positive everywhere, so there is no β. */
export const NEVER_FAILS = `
variables:
  R: { dist: normal, mean: 0, sd: 1 }
limit_state: 1 + exp(R)
`;

/** β = γ K (1 + a) − a. The class `low` has K = 0.9 and the target 2.5, and `high` has K = 1.1 and the target 3.5. */
export const CLASSES = {
  target: 3,
  variables: { U: { dist: 'normal', mean: 0, sd: 1 } },
  cases: {
    a: [0.2, 0.5, 1],
    class: { options: { low: { target: 2.5, let: { K: 0.9 } }, high: { target: 3.5, let: { K: 1.1 } } } },
  },
  design: 'z',
  limit_state: 'z - a - U',
  checks: { strength: 'z >= γM * γ * K * (1 + a)' },
  factors: { γ: { value: 2, min: 1, max: 4, step: 0.25 }, γM: 1 },
};
