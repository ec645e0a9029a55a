# Margins with one design point, in many laws and units.

- name: linear margin
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 200, sd: 20 }
      S: { dist: normal, mean: 150, sd: 10 }
    limit_state: R - S
  args: [evaluate]
  expect:
    {
      cases.0.beta: [2.236068, 0.0002],
      cases.0.alpha.R: [-0.894427, 0.0001],
      cases.0.alpha.S: [0.447214, 0.0001],
      cases.0.design_point.R: [160, 0.001],
    }

- name: same margin, other units and form
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 200000000.0, sd: 20000000.0 }
      S: { dist: normal, mean: 150000000.0, sd: 10000000.0 }
    limit_state: 1e-9 * (R / S - 1)
  args: [evaluate]
  expect: { cases.0.beta: [2.236068, 0.0002] }

- name: origin in the failure domain
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 5, sd: 1 }
      S: { dist: normal, mean: 8, sd: 1 }
    limit_state: R - S
  args: [evaluate]
  expect: { cases.0.beta: [-2.12132, 0.0002], cases.0.pf: [0.983053, 0.01%] }

- name: mean safe, median failed
  source: closed form
  campaign:
    variables:
      X: { dist: lognormal, mean: 1, sd: 1 }
    limit_state: X - 0.85
  args: [evaluate]
  expect: { cases.0.beta: [-0.221072, 0.0002] }

- name: origin on the surface
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 5, sd: 1 }
      S: { dist: normal, mean: 5, sd: 1 }
    limit_state: R - S
  args: [evaluate]
  expect: { cases.0.beta: [0, 0.0002] }

- name: first step leaves the domain of sqrt
  source: closed form
  campaign:
    variables:
      X: { dist: normal, mean: 4, sd: 1.2 }
    limit_state: sqrt(X) - 0.5
  args: [evaluate]
  expect: { cases.0.beta: [3.125, 0.0002] }

- name: zero scatter and unused variables
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 10, sd: 0 }
      S: { dist: normal, mean: 5, sd: 1 }
      T: { dist: gumbel, mean: 1, sd: 0.4 }
    limit_state: R - S
  args: [evaluate]
  expect: { cases.0.beta: [5, 0.0002] }

- name: Gumbel by location and scale
  source: closed form
  campaign:
    variables:
      X: { dist: gumbel, location: 10, scale: 2 }
    limit_state: 25 - X
  args: [evaluate]
  expect: { cases.0.beta: [3.26211, 0.0002] }

- name: far Gumbel tail
  source: closed form
  campaign:
    variables:
      Q: { dist: gumbel, mean: 1, sd: 0.2 }
    limit_state: 8 - Q
  args: [evaluate]
  expect: { cases.0.beta: [9.19966, 0.0002], cases.0.pf: [1.79543e-20, 0.2%] }

- name: narrow Weibull
  source: closed form
  campaign:
    variables:
      X: { dist: weibull, mean: 30, sd: 0.1 }
    limit_state: X - 29.5
  args: [evaluate]
  expect: { cases.0.beta: [3.12638, 0.0002] }

- name: narrow gamma
  source: closed form
  campaign:
    variables:
      X: { dist: gamma, mean: 1, sd: 0.03 }
    limit_state: X - 0.88
  args: [evaluate]
  expect: { cases.0.beta: [4.162125, 0.0002] }

- name: shifted lognormal
  source: closed form
  campaign:
    variables:
      X: { dist: lognormal, mean: 30, sd: 2, lower: 20 }
    limit_state: X - 25
  args: [evaluate]
  expect: { cases.0.beta: [3.400976, 0.0002] }

- name: maximum of 50 normal draws
  source: closed form
  campaign:
    variables:
      X: { dist: normal, mean: 0, sd: 1, max_of: 50 }
    limit_state: 5.5 - X
  args: [evaluate]
  expect: { cases.0.beta: [4.763891, 0.0002] }

- name: minus binds looser than the power
  source: closed form
  campaign:
    variables:
      x1: { dist: normal, mean: 0, sd: 1 }
    limit_state: -x1^2 + 9 + 0.5 * x1
  args: [evaluate]
  expect: { cases.0.beta: [2.760399, 0.0002] }

- name: Nataf, two lognormals
  source: Bourinet 2017
  campaign:
    variables:
      X1: { dist: lognormal, mean: 5, sd: 5 }
      X2: { dist: lognormal, mean: 1, sd: 1 }
    limit_state: X1 - X2
    correlations: [[X1, X2, 0.5]]
  args: [evaluate]
  expect: { cases.0.beta: [2.12179, 0.0002] }

- name: Nataf, four variables
  source: Der Kiureghian, Structural and System Reliability, example 6.5
  campaign:
    variables:
      M1: { dist: normal, mean: 250, sd: 75 }
      M2: { dist: normal, mean: 125, sd: 37.5 }
      P: { dist: gumbel, mean: 2500, sd: 500 }
      Y: { dist: weibull, mean: 40000, sd: 4000 }
    limit_state: 1 - M1 / (0.03 * Y) - M2 / (0.015 * Y) - (P / (0.19 * Y))^2
    correlations: [[M1, M2, 0.5], [M1, P, 0.3], [M2, P, 0.3]]
  args: [evaluate]
  expect: { cases.0.beta: [2.47, 0.006] }

- name: beam deflection
  source: "Thoft-Christensen and Baker 1982, example 5.5: printed 3.29, inputs reconstructed"
  campaign:
    variables:
      E: { dist: normal, mean: 20000000.0, sd: 5000000.0 }
      I: { dist: normal, mean: 0.0001, sd: 2.0e-05 }
      P: { dist: normal, mean: 4, sd: 1 }
    limit_state: E * I - 78.125 * P
  args: [evaluate]
  expect: { cases.0.beta: [3.29418, 0.0002] }

- name: beam deflection, Gumbel load
  source: "Thoft-Christensen and Baker 1982, example 6.8: printed 3.32"
  campaign:
    variables:
      E: { dist: normal, mean: 20000000.0, sd: 5000000.0 }
      I: { dist: normal, mean: 0.0001, sd: 2.0e-05 }
      P: { dist: gumbel, mean: 4, sd: 1 }
    limit_state: E * I - 78.125 * P
  args: [evaluate]
  expect: { cases.0.beta: [3.32203, 0.0002] }

- name: slender column
  source: "Thoft-Christensen and Baker 1982, example 4.4: D = 117.3 mm for pf = 1e-4"
  campaign:
    variables:
      P: { dist: lognormal, mean: 250, sd: 62.5 }
      L: { dist: lognormal, mean: 4000, sd: 600 }
      C: { dist: lognormal, mean: 0.9, sd: 0.09 }
      E: { dist: lognormal, mean: 205, sd: 5.125 }
    limit_state: C * pi^3 * E * 117.2688^4 / (64 * L^2) - P
  args: [evaluate]
  expect: { cases.0.beta: [3.71902, 0.0002] }
