# Surfaces that are paraboloids or planes, for which the second-order result is exact.

- name: paraboloid in 2 dimensions, k = 0.1
  source: quadrature
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: 3 - x1 + 0.1 * (x2^2)
  args: [evaluate, --method, sorm]
  expect: { cases.0.beta: [3.077536, 0.001] }

- name: paraboloid in 2 dimensions, k = -0.1
  source: quadrature
  campaign:
    variables:
      x1..x2: { dist: normal, mean: 0, sd: 1 }
    limit_state: 3 - x1 + -0.1 * (x2^2)
  args: [evaluate, --method, sorm]
  expect: { cases.0.beta: [2.858882, 0.001] }

- name: paraboloid in 10 dimensions, k = 0.05
  source: quadrature
  campaign:
    variables:
      x1..x10: { dist: normal, mean: 0, sd: 1 }
    limit_state: 4 - x1 + 0.05 * (x2^2 + ... + x10^2)
  args: [evaluate, --method, sorm]
  expect: { cases.0.beta: [4.373069, 0.001] }

- name: second order with a failed origin
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 5, sd: 1 }
      S: { dist: normal, mean: 8, sd: 1 }
    limit_state: R - S
  args: [evaluate, --method, sorm]
  expect: { cases.0.beta: [-2.12132, 0.0002] }
