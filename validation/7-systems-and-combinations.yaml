# Systems of failure modes, and loads that vary in time.

- name: four modes in series
  source: Sørensen, lecture on system reliability; recomputed
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state:
      series:
        - exp(x1) - x2 + 3
        - x1 - x2 + 5
        - exp(x1 + 4) - x2
        - 0.1 * x1^2 - x2 + 4
  args: [evaluate]
  expect: { cases.0.beta: [3.38307, 0.002] }

- name: four modes in series, sampled
  source: Sørensen, lecture on system reliability; recomputed
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state:
      series:
        - exp(x1) - x2 + 3
        - x1 - x2 + 5
        - exp(x1 + 4) - x2
        - 0.1 * x1^2 - x2 + 4
  args: [evaluate, --method, sampling]
  expect: { cases.0.pf: [0.000312945, 5%] }

- name: 1 of 10 fail, β = 3, ρ = 0.5
  source: one-dimensional quadrature
  campaign:
    variables:
      x1..x10: { dist: normal, mean: 0, sd: 1 }
      t: { dist: normal, mean: 0, sd: 1 }
    limit_state:
      series:
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x1
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x2
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x3
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x4
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x5
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x6
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x7
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x8
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x9
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x10
  args: [evaluate]
  expect: { cases.0.beta: [2.290828, 0.003] }

- name: 1 of 50 fail, β = 4.7, ρ = 0.8
  source: one-dimensional quadrature
  campaign:
    variables:
      x1..x50: { dist: normal, mean: 0, sd: 1 }
      t: { dist: normal, mean: 0, sd: 1 }
    limit_state:
      series:
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x1
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x2
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x3
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x4
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x5
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x6
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x7
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x8
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x9
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x10
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x11
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x12
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x13
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x14
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x15
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x16
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x17
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x18
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x19
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x20
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x21
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x22
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x23
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x24
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x25
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x26
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x27
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x28
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x29
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x30
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x31
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x32
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x33
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x34
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x35
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x36
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x37
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x38
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x39
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x40
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x41
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x42
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x43
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x44
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x45
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x46
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x47
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x48
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x49
        - 4.7 - sqrt(0.8) * t - sqrt(1 - 0.8) * x50
  args: [evaluate]
  expect: { cases.0.beta: [4.00173, 0.003] }

- name: 3 of 3 fail, β = 3, ρ = 0.5
  source: one-dimensional quadrature
  campaign:
    variables:
      x1..x3: { dist: normal, mean: 0, sd: 1 }
      t: { dist: normal, mean: 0, sd: 1 }
    limit_state:
      parallel:
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x1
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x2
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x3
  args: [evaluate]
  expect: { cases.0.beta: [4.171438, 0.003] }

- name: 2 of 4 fail, β = 3, ρ = 0.5
  source: one-dimensional quadrature
  campaign:
    variables:
      x1..x4: { dist: normal, mean: 0, sd: 1 }
      t: { dist: normal, mean: 0, sd: 1 }
    limit_state:
      at_least: 2
      of:
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x1
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x2
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x3
        - 3 - sqrt(0.5) * t - sqrt(1 - 0.5) * x4
  args: [evaluate]
  expect: { cases.0.beta: [3.363923, 0.003] }

- name: two ductile fibres
  source: Sørensen, lecture on system reliability; recomputed
  campaign:
    variables:
      R1: { dist: lognormal, mean: 1.1, sd: 0.1 }
      R2: { dist: lognormal, mean: 1.1, sd: 0.1 }
      S: { dist: weibull, mean: 1.5, sd: 0.2 }
    limit_state: R1 + R2 - S
  args: [evaluate, --method, sampling]
  expect: { cases.0.pf: [0.000338, 5%] }

- name: two brittle fibres
  source: Sørensen, lecture on system reliability; recomputed
  campaign:
    variables:
      R1: { dist: lognormal, mean: 1.1, sd: 0.1 }
      R2: { dist: lognormal, mean: 1.1, sd: 0.1 }
      S: { dist: weibull, mean: 1.5, sd: 0.2 }
    limit_state: { daniels: [R1, R2], load: S }
  args: [evaluate, --method, sampling]
  expect: { cases.0.pf: [0.00491825, 5%] }

- name: Turkstra
  source: SLSQP on each load case
  campaign:
    variables:
      R: { dist: lognormal, mean: 1, sd: 0.15 }
      G: { dist: normal, mean: 1, sd: 0.1 }
      Q1: { dist: gumbel, mean: 1, sd: 0.2, renewals: 2 }
      Q2: { dist: gumbel, mean: 1, sd: 0.4, renewals: 360 }
    limit_state: 2.6 * R - 0.4 * G - 0.6 * Q1 - 0.45 * Q2
    combination: turkstra
  args: [evaluate]
  expect: { cases.0.beta: [2.904731, 0.0002] }

- name: Ferry Borges and Castanheta
  source: quadrature
  campaign:
    variables:
      R: { dist: lognormal, mean: 1, sd: 0.15 }
      G: { dist: normal, mean: 1, sd: 0.1 }
      Q1: { dist: gumbel, mean: 1, sd: 0.2, renewals: 2 }
      Q2: { dist: gumbel, mean: 1, sd: 0.4, renewals: 360 }
    limit_state: 2.6 * R - 0.4 * G - 0.6 * Q1 - 0.45 * Q2
    combination: ferry-borges
  args: [evaluate, --method, sampling]
  expect: { cases.0.pf: [0.00264721, 5%] }

- name: two pulse loads
  source: Rackwitz 1978, non-linear combination of extreme loads; quadrature
  campaign:
    variables:
      R: { dist: lognormal, median: 10, log_sd: 0.2 }
      A: { dist: exponential, mean: 1, pulses: { rate: 2, duration: 0.005 } }
      B: { dist: exponential, mean: 2, pulses: { rate: 0.05, duration: 0.0005 } }
    limit_state: R - A - B
    period: 50
    combination: wen
  args: [evaluate, --method, sampling]
  expect: { cases.0.pf: [0.0389814, 5%] }

- name: two pulse loads, first order
  source: the same, within the error of FORM
  campaign:
    variables:
      R: { dist: lognormal, median: 10, log_sd: 0.2 }
      A: { dist: exponential, mean: 1, pulses: { rate: 2, duration: 0.005 } }
      B: { dist: exponential, mean: 2, pulses: { rate: 0.05, duration: 0.0005 } }
    limit_state: R - A - B
    period: 50
    combination: wen
  args: [evaluate]
  expect: { cases.0.beta: [1.762631, 0.02] }
