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
