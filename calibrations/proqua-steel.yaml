# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: does EN 1990's pair of expressions 6.10a/b give steel beams a more even reliability than 6.10, and which
#   material factor does each need?
# Published: the models (PROQUA, Cajot et al. 2005, as tabulated in J. D. Sørensen's lecture), and EN 1990's target and
#   recommended γG, γQ, ξ and ψ0.
# Assumed: the values picked within PROQUA's ranges, which stand beside `use`, the steel grade, the load
#   shares and the weights. The result is this study's own, and not PROQUA's.
# Result: 6.10a/b needs a 7 % greater γM for the same mean β, and is then hardly more even.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - 6.10: β 3.78 ± 0.50
# - 6.10a/b: β 3.44 ± 0.46
# - 6.10 calibrated: γM 0.99, β 3.74 ± 0.50
# - 6.10a/b calibrated: γM 1.06, β 3.74 ± 0.49
version: 1
title: Steel beams under 6.10 and 6.10a/b on the PROQUA models
period: 50
target: { use: en1990/rc2-50y }

variables:
  fy: { use: proqua/steel-yield, char: 235, ks: 2 }
  W: { use: proqua/section-ipe, cov: 0.04 } # the section modulus over its nominal value
  θR: { use: proqua/model-resistance, mean: 1.15, cov: 0.05 }
  θE: { use: proqua/model-load, cov: 0.1 }
  G: { use: proqua/permanent, cov: 0.1 }

cases:
  action:
    options:
      imposed: { weight: 0.5, let: { ψ0: 0.7 }, variables: { Q: { use: proqua/imposed-50y } } }
      wind: { weight: 0.3, let: { ψ0: 0.6 }, variables: { Q: { use: proqua/wind-50y } } }
      snow: { weight: 0.2, let: { ψ0: 0.5 }, variables: { Q: { use: proqua/snow-50y } } }
  χ: { from: 0.1, to: 0.7, count: 7 } # the variable load's share of the characteristic load

let:
  Rd: z * W.k / γM
  Gd: γG * (1 - χ) * G.k
  Qd: γQ * χ * Q.k

design: z # the nominal resistance over the characteristic load
limit_state: z * θR * W * fy / fy.k - θE * ((1 - χ) * G + χ * Q)

factors: { γG: 1.35, γQ: 1.5, ξ: 0.85, γM: 1.0 }

formats:
  "6.10":
    checks: &single { "6.10": Rd >= Gd + Qd }
  6.10a/b:
    checks: &pair { 6.10a: Rd >= Gd + ψ0 * Qd, 6.10b: Rd >= ξ * Gd + Qd }
  6.10 calibrated:
    factors: &free { γM: { value: 1.0, min: 0.8, max: 1.5 } }
    checks: *single
  6.10a/b calibrated:
    factors: *free
    checks: *pair
