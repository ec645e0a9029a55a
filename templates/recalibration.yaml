# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal calibrate FILE
# The template came with examples for the old code, the weights and the load shares.
# `gammacal models ID` shows what a `use:` stands for.
version: 1
title: A new format as safe as the existing code
period: 50 # years; the variable load must be its maximum over this period
baseline: existing
target: { match: mean_beta } # the baseline's weighted mean; mean_pf is the other choice
constraints: [mean_beta >= target] # no loss of safety on average

variables:
  R: { use: baravalle/strength-steel }
  θR: { use: jcss/model-steel-bending }
  θE: { use: jcss/model-frame-moment }
  G: { use: proqua/permanent, cov: 0.1 }
  Q: { use: proqua/imposed-50y }

cases:
  χ: { values: [0.2, 0.4, 0.6, 0.8], weights: [2, 4, 3, 1] } # the variable load's share, and how common it is

let: { Gk: 1 - χ, Qk: χ }
design: z
# Each load is divided by its characteristic value, so χ is its true share in any units.
limit_state: z * θR * R - θE * (Gk * G / G.k + Qk * Q / Q.k) # failure where this is ≤ 0

formats:
  existing:
    checks: { stress: (Gk + Qk) / z <= R.k / 1.65 }
  proposed:
    factors:
      γM: 1.1 # fixed, or only its products with the load factors would be determined
      γG: { value: 1.35, min: 1, max: 2, step: 0.05 }
      γQ: { value: 1.5, min: 1, max: 3, step: 0.05 }
    checks: { strength: z * R.k / γM >= γG * Gk + γQ * Qk }
