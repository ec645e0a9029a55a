# What workbook-v1.xlsx says, in workbook version 1. Never edit either: every later release must read them alike.
version: 1
title: Every kind of row
description: "Two lines: _x0041_ and\n=1+1"
period: 50
catalogue: [own.yaml]
target: { use: en1990/rc2-1y, convert: true }
objective: lind
constraints: [min_beta >= 2]
baseline: "6.10"
method: form
sorm_formula: breitung
seed: 7
sampling: { cov: 0.05, max_samples: 100000 }
let: { Rd: z * R.k / γM, third: 1/3, fine: 0.30000000000000004, minus: -third^2 }
variables:
  R: { dist: lognormal, cov: VR, char: 1, fractile: 0.05 }
  G: { use: own/permanent, scatter: 0.08 }
correlations: [[G, Q, 0.2]]
design: { name: z, min: 0.1, max: 50 }
amount: 2 * z
limit_state: z * R - (1 - χ) * G - χ * Q
factors:
  γM: 1.10
  γG: { value: 1.35 }
  γQ: { value: 1.5, min: 1, max: 3, step: 0.05 }
checks: { "6.10": Rd >= γG * (1 - χ) * G.k + γQ * χ * Q.k, "6.1": Rd >= G.k + minus + fine }
cases:
  load:
    options:
      "wind, gusty": { weight: 2, variables: { Q: { dist: gumbel, mean: 1, cov: 0.25, fractile: 0.98 } } }
      pulsed:
        target: 3.6
        combination: wen
        correlations: []
        variables: { Q: { dist: gamma, mean: 0.3, sd: 0.1, pulses: { rate: 1, duration: 0.01 } } }
  χ: [0.2, 0.4]
components:
  "10": { weight: 3, let: { VR: 0.07 }, cases: { χ: { from: 0.2, to: 0.6, count: 2 } } }
  "2":
    design: { name: z, values: [2, 4, 8] }
    cases:
      χ: { values: [0.5, 0.3], weights: [1, 2] }
      grade: { options: { a = b: { let: { VR: 0.2 } }, plain: { let: { VR: 0.1 } } } }
  frame:
    cases: { members: { table: members.csv, decimal: comma }, load: { options: { none: {} } } }
    variables: { Q: { dist: normal, mean: 1, cov: 0.2 }, F: { dist: normal, mean: 3, cov: 0.1 } }
    limit_state:
      series:
        sway: { parallel: [z * R - G, { at_least: 1, of: { a: z * R - Q, b: z * R - G - Q } }] }
        cable: { daniels: [z * R, F], load: Q }
formats:
  "6.10": { factors: { γG: 1.35, γQ: 1.5 }, constraints: [] }
  "6.1": { objective: beta-squared, components: { "2": { let: { Rd: z * R.k } } } }
  bare:
