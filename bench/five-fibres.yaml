# A brittle bundle of five fibres has 120 cut sets. This small campaign times its calibration.
version: 1
title: A material factor for a bundle of five brittle fibres
period: 50
target: { use: en1990/rc2-50y }

variables:
  R1: &strength { dist: lognormal, char: 1, fractile: 0.05, cov: 0.2 }
  R2: *strength
  R3: *strength
  R4: *strength
  R5: *strength
  θ: { dist: lognormal, mean: 1, cov: 0.1 }
  G: { use: proqua/permanent, cov: 0.1 }
  Q: { use: proqua/imposed-50y }

cases:
  χ: [0.2, 0.4, 0.6] # the variable load's share of the characteristic load

limit_state:
  daniels: [z * R1 / 5, z * R2 / 5, z * R3 / 5, z * R4 / 5, z * R5 / 5]
  load: ((1 - χ) * G + χ * Q) / θ

factors:
  γG: 1.35
  γQ: 1.5
  γM: { value: 1.2, min: 0.7, max: 2 }

design: z
checks:
  strength: z * R1.k / γM >= γG * (1 - χ) * G.k + γQ * χ * Q.k
