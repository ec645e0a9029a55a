# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal calibrate FILE
# The template came with examples for the weights and load shares.
# `gammacal models ID` shows what a `use:` stands for.
version: 1
title: Load factors that several materials share
period: 1 # years; these variable loads are annual maxima
target: { use: en1990/rc2-1y }

variables:
  G: { use: baravalle/permanent }

cases:
  action: # every material meets every action
    options:
      wind: { weight: 1, variables: { Q: { use: baravalle/wind }, θQ: { use: baravalle/model-wind } } }
      imposed: { weight: 2, variables: { Q: { use: baravalle/imposed }, θQ: { use: baravalle/model-imposed } } }

# The material factors stay fixed: were they free too, only their products with γG and γQ would be determined.
components:
  steel:
    weight: 3 # how common it is
    let: { γM: 1.0 }
    variables: { R: { use: baravalle/strength-steel }, θR: { use: baravalle/model-steel } }
    cases: { χ: [0.3, 0.5, 0.7] } # the variable load's share of the characteristic load
  reinforcement:
    weight: 6
    let: { γM: 1.15 }
    variables: { R: { use: baravalle/strength-rebar }, θR: { use: baravalle/model-rebar } }
    cases: { χ: [0.1, 0.3, 0.5] }
  glulam:
    weight: 1
    let: { γM: 1.25 }
    variables: { R: { use: baravalle/strength-glulam }, θR: { use: baravalle/model-glulam } }
    cases: { χ: [0.3, 0.5, 0.7] }

factors: # free; value is today's, step is what to round to
  γG: { value: 1.35, min: 1, max: 2, step: 0.05 }
  γQ: { value: 1.5, min: 1, max: 3, step: 0.05 }

design: z # each case gets the least z that passes the checks
checks:
  strength: z * R.k / γM >= γG * (1 - χ) + γQ * χ
# Each load is divided by its characteristic value, so χ is its true share in any units.
limit_state: z * θR * R - (1 - χ) * G / G.k - χ * θQ * Q / (θQ.k * Q.k) # failure where this is ≤ 0
