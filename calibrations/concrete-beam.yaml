# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: which load factors, in steps of 0.05, keep every reinforced concrete beam at β 3.7 or more, when falling
#   short of the target costs more than exceeding it?
# Published: the Eurocodes' recommended factors (γc 1.5, γs 1.15, γG 1.35, γQ 1.5) and the target (EN 1990, RC2).
# Assumed: every other figure. The section, the statistics, the correlation, the load shares and the floor on β are
#   illustrative. Q is an annual maximum, of which the limit state sees the greatest in 50 years. Units are N and mm.
# Result: the floor on β decides both factors. Rounded, they are γG 1.15 and γQ 1.80, with a least β of 3.72.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - default: γG 1.14, γQ 1.79, β 3.95 ± 0.21
version: 1
title: Reinforced concrete beam in bending
target: 3.8
objective: lind
constraints: [min_beta >= 3.7]

let: { b: 300, M: m * 1.0e+6 }
variables:
  fc: { dist: lognormal, char: 30, fractile: 0.05, cov: 0.15 }
  fy: { dist: lognormal, mean: 560, sd: 30, char: mean - 2 * sd }
  a: { dist: normal, mean: As, cov: 0.02 }
  d: { dist: normal, mean: 550, sd: 10 }
  θ: { dist: lognormal, mean: 1.03, cov: 0.07 }
  G: { dist: normal, mean: (1 - χ) * M, cov: 0.10 }
  Q: { dist: gumbel, char: χ * M, fractile: 0.98, cov: 0.40, max_of: 50 }
correlations:
  - [fy, a, 0.5]

cases:
  m: [100, 250]
  χ: { from: 0.1, to: 0.7, count: 4 }

factors:
  γc: 1.5
  γs: 1.15
  γG: { value: 1.35, min: 1, max: 2, step: 0.05 }
  γQ: { value: 1.5, min: 1, max: 2.5, step: 0.05 }

design: { name: As, min: 100, max: 5000 }
checks:
  bending: As * fy.k / γs * (d.k - 0.5 * As * fy.k / γs / (b * fc.k / γc)) >= γG * G.k + γQ * Q.k
limit_state: θ * a * fy * (d - 0.5 * a * fy / (b * fc)) - G - Q
