# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: with today's material factors, which load factors bring six materials nearest to an annual β of 4.7, and
#   what does a factor for each variable action gain?
# Published: the models and their characteristic values (Baravalle et al. 2017, as tabulated in J. D. Sørensen's
#   lecture), the target (EN 1990, RC2), and the Eurocodes' recommended factors, except for masonry.
# Assumed: masonry's γM, the weights and the load shares. The result is this study's own, and not Baravalle's.
# Result: safety moves from the permanent to the variable loads, and a factor for each action helps further.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - present: β 4.30 ± 0.60
# - calibrated: γG 1.11, γQ 2.10, β 4.71 ± 0.43
# - per action: γG 1.13, γWind 1.80, γSnow 2.35, γImposed 2.27, β 4.71 ± 0.35
version: 1
title: Load factors for six materials on Baravalle's models
period: 1
target: { use: en1990/rc2-1y }

variables:
  P: { use: baravalle/permanent }

cases:
  action:
    options:
      wind:
        weight: 0.4
        let: { γAction: γWind }
        variables: { Q: { use: baravalle/wind }, θQ: { use: baravalle/model-wind } }
      snow:
        weight: 0.1
        let: { γAction: γSnow }
        variables: { Q: { use: baravalle/snow }, θQ: { use: baravalle/model-snow } }
      imposed:
        weight: 0.5
        let: { γAction: γImposed }
        variables: { Q: { use: baravalle/imposed }, θQ: { use: baravalle/model-imposed } }

components: # χ is the variable load's share
  steel:
    weight: 0.3
    let: { γM: 1.0 }
    variables:
      R: { use: baravalle/strength-steel }
      θR: { use: baravalle/model-steel }
      G: { use: baravalle/self-weight-steel }
    cases: { χ: [0.3, 0.55, 0.8] }
  concrete:
    weight: 0.15
    let: { γM: 1.5 }
    variables:
      R: { use: baravalle/strength-concrete }
      θR: { use: baravalle/model-concrete }
      G: { use: baravalle/self-weight-concrete }
    cases: { χ: [0.1, 0.4, 0.7] }
  rebar:
    weight: 0.35
    let: { γM: 1.15 }
    variables:
      R: { use: baravalle/strength-rebar }
      θR: { use: baravalle/model-rebar }
      G: { use: baravalle/self-weight-rebar }
    cases: { χ: [0.1, 0.4, 0.7] }
  glulam:
    weight: 0.05
    let: { γM: 1.25 }
    variables:
      R: { use: baravalle/strength-glulam }
      θR: { use: baravalle/model-glulam }
      G: { use: baravalle/self-weight-glulam }
    cases: { χ: [0.2, 0.5, 0.8] }
  timber:
    weight: 0.05
    let: { γM: 1.3 }
    variables:
      R: { use: baravalle/strength-timber }
      θR: { use: baravalle/model-timber }
      G: { use: baravalle/self-weight-timber }
    cases: { χ: [0.2, 0.5, 0.8] }
  masonry:
    weight: 0.1
    let: { γM: 1.5 }
    variables:
      R: { use: baravalle/strength-masonry }
      θR: { use: baravalle/model-masonry }
      G: { use: baravalle/self-weight-masonry }
    cases: { χ: [0.1, 0.4, 0.7] }

let:
  own: 0.6 # the share of self-weight in the permanent load
  Rd: z * θR.k * R.k / γM
  Gk: (1 - χ) * (own * G.k + (1 - own) * P.k)
  Qk: χ * θQ.k * Q.k

design: z
checks: { strength: Rd >= γG * Gk + γQ * Qk }
limit_state: z * θR * R - (1 - χ) * (own * G + (1 - own) * P) - χ * θQ * Q

factors:
  γG: { value: 1.35, min: 1, max: 2 }
  γQ: { value: 1.5, min: 1, max: 3 }
  γWind: { value: 1.5, min: 1, max: 3 }
  γSnow: { value: 1.5, min: 1, max: 3 }
  γImposed: { value: 1.5, min: 1, max: 3 }

formats:
  present:
    factors: { γG: 1.35, γQ: 1.5 }
  calibrated: {}
  per action:
    checks: { strength: Rd >= γG * Gk + γAction * Qk }
