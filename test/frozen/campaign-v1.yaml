# A campaign in format version 1. Never edit it: every later release must read it as it stands.
version: 1
title: Frozen sample
description: Uses each kind of key.
period: 50
target: { pf: 1e-4 }
objective: lind
constraints: [min_beta >= 3.4]
baseline: today
method: form
let: { Rd: z * R.k / γM }
variables:
  R: { dist: lognormal, char: 1, fractile: 0.05, cov: VR }
  G: { dist: normal, bias: 1.05, cov: 0.1 }
correlations: [[G, Q, 0.2]]
design: { name: z, min: 0.1, max: 50 }
amount: 2 * z
limit_state: z * R - (1 - χ) * G - χ * Q
cases:
  load:
    options:
      wind: { weight: 2, variables: { Q: { dist: gumbel, mean: 1, cov: 0.25, fractile: 0.98, max_of: 50 } } }
      imposed: { target: 3.6, variables: { Q: { dist: gamma, mean: 1, sd: 0.3, char: mean + 2 * sd } } }
components:
  steel: { weight: 3, let: { VR: 0.07, γM: 1 }, cases: { χ: { from: 0.2, to: 0.6, count: 2 } } }
  timber: { let: { VR: 0.2, γM: 1.3 }, cases: { χ: { values: [0.5], weights: [1] } } }
factors:
  γG: { value: 1.35, min: 1, max: 2 }
  γQ: { value: 1.5, min: 1, max: 3 }
checks: { "6.10": Rd >= γG * (1 - χ) * G.k + γQ * χ * Q.k }
formats:
  today: { factors: { γG: 1.35, γQ: 1.5 } }
  proposed: { components: { timber: { let: { γM: 1.2 } } } }
