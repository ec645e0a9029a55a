# The TNO reliability problem repository and three further problems, as defined in
# [otbenchmark](https://github.com/openturns/otbenchmark). β is the distance to the nearest failed point. On corners,
# rival points and strong curvature, Φ(−β) is far from pf. The source "scipy" is `validation/benchmark_references.py`:
# a search from many starts for β, and quasi-Monte Carlo integration for pf. Where otbenchmark's pf is
# further off than its rounding explains, the recomputed one is expected, and the listed one is shown.

- name: RP8
  campaign:
    variables:
      x1..x4: { dist: lognormal, mean: 120, sd: 12 }
      x5: { dist: lognormal, mean: 50, sd: 10 }
      x6: { dist: lognormal, mean: 40, sd: 8 }
    limit_state: x1 + 2 * x2 + 2 * x3 + x4 - 5 * x5 - 5 * x6
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3.2116, 0.001] }
    - args: [evaluate, --method, sorm, --sorm-formula, breitung]
      source: OpenTURNS
      expect: { cases.0.beta: [3.161909, 0.0002] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.0007905, 5%] }

- name: RP14
  campaign:
    variables:
      x1: { dist: uniform, lower: 70, upper: 80 }
      x2: { dist: normal, mean: 39, sd: 0.1 }
      x3: { dist: gumbel, mean: 1500, sd: 350 }
      x4: { dist: normal, mean: 400, sd: 0.1 }
      x5: { dist: normal, mean: 250000, sd: 35000 }
    limit_state: x1 - 32 / (pi * x2^3) * sqrt(x3^2 * x4^2 / 16 + x5^2)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3.1945, 0.0002] }
    - args: [evaluate, --method, sorm, --sorm-formula, breitung]
      source: OpenTURNS
      expect: { cases.0.beta: [3.195123, 0.0002] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.0007719, 5%] }

- name: RP22
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: 2.5 - (x1 + x2) / sqrt(2) + 0.1 * (x1 - x2)^2
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [2.5, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.004206, 5%] }

- name: RP24
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 10, sd: 3 }
    limit_state: 2.5 - 0.2357 * (x1 - x2) + 0.00463 * (x1 + x2 - 20)^4
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [2.5, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.00286, 5%] }

- name: RP25
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: max(x1^2 - 8*x2 + 16, -16*x1 + x2 + 32)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3.3689, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [4.16e-05, 5%] }

- name: RP28
  campaign:
    variables:
      x1: { dist: normal, mean: 78064, sd: 11710 }
      x2: { dist: normal, mean: 0.0104, sd: 0.00156 }
    limit_state: x1 * x2 - 146.14
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [5.3331, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [1.453e-07, 5%] }

- name: RP31
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: 2 - x2 + 256 * x1^4
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [2.0, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.0032267, 5%] }

- name: RP33
  campaign:
    variables:
      x1..x3: { dist: normal, mean: 0, sd: 1 }
    limit_state: min(3 * sqrt(3) - x1 - x2 - x3, 3 - x3)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3.0, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.00257, 5%] }

- name: RP35
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: min(2 - x2 + exp(-0.1 * x1^2) + (0.2 * x1)^4, 4.5 - x1 * x2)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3.0, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.0034789, 5%] }

- name: RP38
  campaign:
    variables:
      x1: { dist: normal, mean: 350, sd: 35 }
      x2: { dist: normal, mean: 50.8, sd: 5.08 }
      x3: { dist: normal, mean: 3.81, sd: 0.381 }
      x4: { dist: normal, mean: 173, sd: 17.3 }
      x5: { dist: normal, mean: 9.38, sd: 0.938 }
      x6: { dist: normal, mean: 33.1, sd: 3.31 }
      x7: { dist: normal, mean: 0.036, sd: 0.0036 }
    limit_state: 155900 - x1 * x2^3 / (2 * x3^3) * (x4^2 - 4 * x5 * x6 * x7^2 + x4 * (x6 + 4 * x5 + 2 * x6 * x7)) / (x4 * x5 * (x4 + x6 + 2 * x6 * x7))
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [2.4134, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.0081, 5%] }

- name: RP53
  campaign:
    variables:
      x1: { dist: normal, mean: 1.5, sd: 1 }
      x2: { dist: normal, mean: 2.5, sd: 1 }
    limit_state: sin(2.5*x1) + 2 - (x1^2 + 4) * (x2 - 1) / 20
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [1.1852, 0.001] }
    - args: [evaluate, --method, sorm, --sorm-formula, breitung]
      source: OpenTURNS
      expect: { cases.0.beta: [1.886182, 0.0002] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.03132, 5%] }

- name: RP54
  campaign:
    variables:
      x1..x20: { dist: exponential, mean: 1 }
    limit_state: x1 + ... + x20 - 8.951
  runs:
    - args: [evaluate]
      source: closed form
      expect: { cases.0.beta: [1.5934, 0.001] }
    - args: [evaluate, --method, sorm, --sorm-formula, breitung]
      source: OpenTURNS
      expect: { cases.0.beta: [2.691941, 0.0002] }
    - args: [evaluate, --method, sampling]
      source: closed form
      expect: { cases.0.pf: [0.000990603, 5%] }

- name: RP55
  campaign:
    variables:
      x1..x2: { dist: uniform, lower: -1, upper: 1 }
    limit_state: min(0.2 + 0.6 * (x1 - x2)^4 - (x1 - x2) / sqrt(2), 0.2 + 0.6 * (x1 - x2)^4 + (x1 - x2) / sqrt(2), x1 - x2 + 5 / sqrt(2) - 2.2, x2 - x1 + 5 / sqrt(2) - 2.2)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [0.2573, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.56001, 5%] }

- name: RP57
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: min(max(3 - x1^2 + x2^3, 2 - x1 - 8 * x2), (x1 + 3)^2 + (x2 + 3)^2 - 4)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [1.7324, 0.001] }
    - args: [evaluate, --method, sampling]
      source: "scipy (listed: 0.0284)"
      expect: { cases.0.pf: [0.02823, 5%] }

- name: RP60
  campaign:
    variables:
      x1: { dist: lognormal, mean: 2200, sd: 220 }
      x2: { dist: lognormal, mean: 2100, sd: 210 }
      x3: { dist: lognormal, mean: 2300, sd: 230 }
      x4: { dist: lognormal, mean: 2000, sd: 200 }
      x5: { dist: lognormal, mean: 1200, sd: 480 }
    limit_state: min(x1 - x5, max(min(x2 - x5 / 2, x3 - x5 / 2, x4 - x5 / 2), max(x4 - x5, min(x2 - x5, x3 - x5))))
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [1.6971, 0.001] }
    - args: [evaluate, --method, sampling]
      source: "scipy (listed: 0.0456)"
      expect: { cases.0.pf: [0.04484, 5%] }

- name: RP63
  campaign:
    variables:
      x1..x100: { dist: normal, mean: 0, sd: 1 }
    limit_state: 0.1 * (x2^2 + ... + x100^2) - 4.5 - x1
  runs:
    - args: [evaluate, --method, sampling]
      source: quadrature
      expect: { cases.0.pf: [0.00037694, 5%] }

- name: RP75
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: 3 - x1 * x2
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [2.44949, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.009821, 5%] }

- name: RP77
  campaign:
    variables:
      x1: { dist: normal, mean: 10, sd: 0.5 }
      x2: { dist: normal, mean: 0, sd: 1 }
      x3: { dist: normal, mean: 4, sd: 1 }
    limit_state: if(x3 <= 5, x1 - x2 - x3, x3 - x2)
  runs:
    - args: [evaluate]
      source: closed form
      expect: { cases.0.beta: [4.58258, 0.001] }
    - args: [evaluate, --method, sampling]
      source: "quadrature (listed: 2.87e-7)"
      expect: { cases.0.pf: [2.6908e-07, 5%] }

- name: RP89
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: min(8 - x1^2 - x2, 6 - x1 / 5 - x2)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [2.7839, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.005471, 5%] }

- name: RP91
  campaign:
    variables:
      x1: { dist: normal, mean: 0.07433, sd: 0.005 }
      x2: { dist: normal, mean: 0.1, sd: 0.01 }
      x3: { dist: normal, mean: 13, sd: 60 }
      x4: { dist: normal, mean: 4751, sd: 48 }
      x5: { dist: normal, mean: -684, sd: 11 }
    limit_state: min(0.847 + 0.96 * x2 + 0.986 * x3 - 0.216 * x4 + 0.077 * x2^2 + 0.11 * x3^2 + 7 / 378 * x4^2 - x2 * x3 - 0.106 * x2 * x4 - 0.11 * x3 * x4, 84000 * x1 / sqrt(x3^2 + x4^2 - x3 * x4 + 3 * x5^2) - 1, 84000 * x1 / abs(x4) - 1)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3.1953, 0.001] }
    - args: [evaluate, --method, sampling]
      source: otbenchmark
      expect: { cases.0.pf: [0.000697, 5%] }

- name: RP107
  campaign:
    variables:
      x1..x10: { dist: normal, mean: 0, sd: 1 }
    limit_state: 5 * sqrt(10) - (x1 + ... + x10)
  runs:
    - args: [evaluate]
      source: closed form
      expect: { cases.0.beta: [5, 0.001] }
    - args: [evaluate, --method, sampling]
      source: "closed form (listed: 2.92e-7)"
      expect: { cases.0.pf: [2.8665e-07, 5%] }

- name: RP110
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: min(if(x1 <= 3.5, 0.85 - 0.1*x1, 4 - x1), if(x2 <= 2, 2.3 - x2, 0.5 - 0.1*x2))
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [4, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [3.196e-05, 5%] }

- name: RP111
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: 12.5 - abs(x1 * x2)
  runs:
    - args: [evaluate]
      source: closed form
      expect: { cases.0.beta: [5, 0.001] }
    - args: [evaluate, --method, sampling]
      source: "quadrature (listed: 7.65e-7)"
      expect: { cases.0.pf: [8.0351e-07, 5%] }

- name: four branches
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: min(3 + 0.1*(x1 - x2)^2 - abs(x1 + x2)/sqrt(2), 7/sqrt(2) - abs(x1 - x2))
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [3, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.002222, 5%] }

- name: R − S
  campaign:
    variables:
      R: { dist: normal, mean: 4, sd: 1 }
      S: { dist: normal, mean: 2, sd: 1 }
    limit_state: R - S
  runs:
    - args: [evaluate]
      source: closed form
      expect: { cases.0.beta: [1.41421, 0.001] }
    - args: [evaluate, --method, sampling]
      source: closed form
      expect: { cases.0.pf: [0.07865, 5%] }

- name: axial beam
  campaign:
    variables:
      R: { dist: lognormal, mean: 300, sd: 30 }
      F: { dist: normal, mean: 75000, sd: 5000 }
    limit_state: R - F / (100 * pi)
  runs:
    - args: [evaluate]
      source: scipy
      expect: { cases.0.beta: [1.8811, 0.001] }
    - args: [evaluate, --method, sampling]
      source: scipy
      expect: { cases.0.pf: [0.0292, 5%] }
