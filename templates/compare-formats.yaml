# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal calibrate FILE
# The formats stand side by side in the result: compare their scatter of β and their material.
# The template came with examples for the load shares. `gammacal models ID` shows what a `use:` stands for.
version: 1
title: A comparison of code formats
period: 50 # years; the target and the variable loads must be for this period
target: { use: en1990/rc2-50y }

variables:
  R: { use: baravalle/strength-steel }
  θR: { use: jcss/model-steel-bending }
  θE: { use: jcss/model-frame-moment }
  G: { use: proqua/permanent, cov: 0.1 }

cases:
  action:
    options:
      imposed: { let: { γAction: γImposed }, variables: { Q: { use: proqua/imposed-50y } } }
      wind: { let: { γAction: γWind }, variables: { Q: { use: proqua/wind-50y } } }
  χ: [0.2, 0.4, 0.6] # the variable load's share of the characteristic load

let: { Rd: z * R.k / γM, Gk: 1 - χ, Qk: χ }
design: z
# Each load is divided by its characteristic value, so χ is its true share in any units.
limit_state: z * θR * R - θE * (Gk * G / G.k + Qk * Q / Q.k) # failure where this is ≤ 0

factors: # a format has only those that its checks use
  γM: 1.0 # fixed, or only its products with the load factors would be determined
  γ: { value: 1.4, min: 1, max: 3 }
  γG: { value: 1.35, min: 1, max: 2 }
  γQ: { value: 1.5, min: 1, max: 3 }
  γImposed: { value: 1.5, min: 1, max: 3 }
  γWind: { value: 1.5, min: 1, max: 3 }

formats:
  present: # the first is the baseline; with no free factor it is only evaluated
    factors: { γG: 1.35, γQ: 1.5 }
    checks: { strength: Rd >= γG * Gk + γQ * Qk }
  one factor:
    checks: { strength: Rd >= γ * (Gk + Qk) }
  two factors:
    checks: { strength: Rd >= γG * Gk + γQ * Qk }
  per action:
    checks: { strength: Rd >= γG * Gk + γAction * Qk }
