# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal calibrate FILE
# The template came with examples for the resistance, the renewals and the load shares.
# `gammacal design-values FILE` gives ψ case by case.
version: 1
title: The combination factor ψ0 for two variable loads
period: 50 # years; the target and both variable loads must be for this period
target: { use: en1990/rc2-50y }

variables:
  R: { dist: lognormal, mean: 1, cov: 0.12, fractile: 0.05 }
  G: { use: proqua/permanent, cov: 0.1 }
  Q: { use: ahg2021/imposed, renewals: 10 } # it takes 10 independent values in the period
  W: { use: ahg2021/wind, renewals: 50 }
  θQ: { use: ahg2021/model-imposed } # the model uncertainties do not vary in time
  θW: { use: ahg2021/model-wind }
combination: turkstra # each load leads in turn; ferry-borges takes the true maximum, and is slower

cases:
  χ: [0.3, 0.6] # the variable loads' share of the characteristic load
  κ: [0, 0.25, 0.5, 0.75, 1] # the wind's share of that; the cases with one load fix γQ and γW

let:
  Gd: γG * (1 - χ)
  Qd: γQ * χ * (1 - κ)
  Wd: γW * χ * κ

factors: # a number is fixed; value is today's, step is what to round to
  γM: 1.1
  γG: 1.35
  γQ: { value: 1.5, min: 1, max: 2.5, step: 0.05 }
  γW: { value: 1.5, min: 1, max: 2.5, step: 0.05 }
  ψ0: { value: 0.6, min: 0, max: 1, step: 0.05 }

design: z # each case gets the least z that passes both checks
checks:
  imposed leads: z * R.k / γM >= Gd + Qd + ψ0 * Wd
  wind leads: z * R.k / γM >= Gd + ψ0 * Qd + Wd
# Failure is where the limit state is ≤ 0. Each load is divided by its characteristic value, so the shares are true.
limit_state: z * R - (1 - χ) * G / G.k - χ * ((1 - κ) * θQ * Q / Q.k + κ * θW * W / W.k)
