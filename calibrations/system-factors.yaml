# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: how does the material factor change when a member can fail in three modes, or when three ductile or three
#   brittle parts share its load?
# Published: the loads (PROQUA, Cajot et al. 2005, as tabulated in J. D. Sørensen's lecture), and EN 1990's target and
#   recommended γG and γQ.
# Assumed: the strengths, which are independent, one model uncertainty for them all, the reserves of the modes, the load
#   shares, and that the target is for the whole member. The result is this study's own.
# Result: against one mode, three modes need a 3 % greater factor and a ductile bundle a 19 % smaller one. A brittle
#   bundle gains nothing from its redundancy: it needs 2 % more. Its exact factor is 0.008 above this first-order one.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - default: γOne 1.16, γModes 1.20, γDuctile 0.94, γBrittle 1.19, β 3.80 ± 0.09
version: 1
title: Material factors for several modes, and for ductile and brittle bundles
period: 50
target: { use: en1990/rc2-50y }

variables:
  R1: &strength { dist: lognormal, char: 1, fractile: 0.05, cov: 0.2 }
  R2: *strength
  R3: *strength
  θ: { dist: lognormal, mean: 1, cov: 0.1 }
  G: { use: proqua/permanent, cov: 0.1 }
  Q: { use: proqua/imposed-50y }

cases:
  χ: [0.2, 0.4, 0.6] # the variable load's share of the characteristic load

let:
  E: ((1 - χ) * G + χ * Q) / θ

components:
  one mode:
    let: { γM: γOne }
    limit_state: z * R1 - E
  three modes:
    let: { γM: γModes }
    limit_state:
      series:
        bending: z * R1 - E
        shear: 1.05 * z * R2 - E
        bearing: 1.1 * z * R3 - E
  ductile bundle:
    let: { γM: γDuctile }
    limit_state: z * (R1 + R2 + R3) / 3 - E
  brittle bundle:
    let: { γM: γBrittle }
    limit_state:
      daniels: [z * R1 / 3, z * R2 / 3, z * R3 / 3]
      load: E

factors:
  γG: 1.35
  γQ: 1.5
  γOne: &free { value: 1.2, min: 0.7, max: 2 }
  γModes: *free
  γDuctile: *free
  γBrittle: *free

design: z # the characteristic resistance over the characteristic load
checks:
  strength: z * R1.k / γM >= γG * (1 - χ) * G.k + γQ * χ * Q.k
