# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal calibrate FILE
# The template came with an example resistance and load shares. `gammacal models ID` shows what a `use:` stands for.
version: 1
title: One material factor, with the load factors given
period: 50 # years; the target and the variable load must be for this period
target: { use: en1990/rc2-50y } # or a number, such as 3.8

variables:
  R: { dist: lognormal, mean: 1, cov: 0.15, fractile: 0.05 } # the material's strength; R.k is its characteristic value
  θR: { dist: lognormal, mean: 1, cov: 0.1 } # the model uncertainty: tests divided by the design formula
  G: { use: proqua/permanent, cov: 0.1 } # the permanent load
  Q: { use: proqua/imposed-50y } # the variable load

cases:
  χ: { from: 0.2, to: 0.8, count: 7 } # the variable load's share of the characteristic load

factors:
  γG: 1.35 # a number is fixed
  γQ: 1.5
  γM: { value: 1.3, min: 0.8, max: 2.5, step: 0.05 } # free; value is today's, step is what to round to

design: z # the member's size; each case gets the least that passes the checks
checks:
  strength: z * R.k / γM >= γG * (1 - χ) + γQ * χ
# Each load is divided by its characteristic value, so χ is its true share in any units.
limit_state: z * θR * R - (1 - χ) * G / G.k - χ * Q / Q.k # failure where this is ≤ 0
