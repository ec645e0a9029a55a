# The check is flexural buckling by EN 1993-1-1, 6.3.1.2. The statistics are illustrative. It is here for timing.
target: 3.8
variables:
  fy: { dist: lognormal, mean: 400, cov: 0.06, char: 355 }
  E: { dist: normal, mean: 210000, cov: 0.03 }
  imp: { dist: lognormal, mean: 0.6*a0, cov: 0.4 }
  tR: { dist: lognormal, mean: 1.05, cov: 0.06 }
  G: { dist: normal, mean: (1-chi)*1.5e6, cov: 0.1 }
  Q: { dist: gumbel, bias: 0.6, char: chi*1.5e6, cov: 0.35 }
cases:
  L: [1500, 3000, 6000, 12000]
  chi: [0.2, 0.5, 0.8]
  a0: { values: [0.21, 0.34, 0.49], weights: [1, 2, 0] }
let:
  i: 0.75*sqrt(A)
  lk: L/i/pi*sqrt(fy.k/E.k)
  pk: 0.5*(1+a0*(lk-0.2)+lk^2)
  xk: min(1, 1/(pk+sqrt(pk^2-lk^2)))
  l: L/i/pi*sqrt(fy/E)
  p: 0.5*(1+imp*max(l-0.2, 0)+l^2)
  x: min(1, 1/(p+sqrt(p^2-l^2)))
design: A
checks: { b: xk*A*fy.k/gM >= gG*G.k+gQ*Q.k }
limit_state: tR*x*A*fy-G-Q
factors:
  { gG: 1.35, gQ: { value: 1.5, min: 1, max: 2.5, step: 0.05 }, gM: { value: 1.0, min: 0.8, max: 1.6, step: 0.05 } }
