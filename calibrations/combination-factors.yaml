# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: which ψ0 give a member that carries imposed load and wind the same reliability, whatever their mix?
# Published: the variable loads (CEN/TC 250/SC 10 ad-hoc group 2021, as given by JCSS CodeCal 2.0), the permanent load
#   (PROQUA, Cajot et al. 2005), and EN 1990's target and recommended γG, γQ and ψ0.
# Assumed: the resistance, the load shares, an imposed load that is renewed every 5 years, independent years of wind,
#   and Turkstra's rule, which errs on the unsafe side. The result is this study's own.
# Result: today's ψ0 make members with both loads safer than those with one. Values near 0.2 even that out, but the
#   objective is flat in them: either can move from 0.1 to 0.3 within 5 % of its least.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - present: β 3.98 ± 0.42
# - calibrated: γQ 1.46, γW 1.76, ψ0Q 0.16, ψ0W 0.24, β 3.85 ± 0.33
version: 1
title: ψ0 for imposed load with wind
period: 50
target: { use: en1990/rc2-50y }

variables:
  R: { dist: lognormal, mean: 1, cov: 0.12, fractile: 0.05 } # with its model uncertainty
  G: { use: proqua/permanent, cov: 0.1 }
  Q: { use: ahg2021/imposed, renewals: 10 }
  W: { use: ahg2021/wind, renewals: 50 }
  θQ: { use: ahg2021/model-imposed } # the model uncertainties do not vary in time
  θW: { use: ahg2021/model-wind }
combination: turkstra

cases:
  χ: [0.3, 0.5, 0.7] # the weight of the variable loads, whose characteristic values are 1.35 and 1.08
  κ: [0, 0.2, 0.4, 0.6, 0.8, 1] # the wind's part of that weight

let:
  Gd: γG * (1 - χ) * G.k
  Qd: γQ * χ * (1 - κ) * Q.k
  Wd: γW * χ * κ * W.k

design: z
checks:
  imposed leads: z * R.k / γM >= Gd + Qd + ψ0W * Wd
  wind leads: z * R.k / γM >= Gd + ψ0Q * Qd + Wd
limit_state: z * R - (1 - χ) * G - χ * ((1 - κ) * θQ * Q + κ * θW * W)

factors: { γM: 1.1, γG: 1.35, γQ: 1.5, γW: 1.5, ψ0Q: 0.7, ψ0W: 0.6 }

formats:
  present: {}
  calibrated: # γQ and γW are free too, or the ψ0 would make up for their errors
    factors:
      γQ: { value: 1.5, min: 1, max: 2.5 }
      γW: { value: 1.5, min: 1, max: 2.5 }
      ψ0Q: { value: 0.7, min: 0, max: 1 }
      ψ0W: { value: 0.6, min: 0, max: 1 }
