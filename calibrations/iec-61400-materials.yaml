# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: how must the material factor of a wind turbine's component grow with the uncertainty Vδ of its resistance
#   model, for extreme loads in operation (DLC 1.1) and at standstill (DLC 6.1)?
# Published: the models and the annual target (IEC 61400-1 ed. 4 and its background document, Sørensen and Toft 2014, as
#   tabulated in J. D. Sørensen's lecture).
# Assumed: the load factors, the values of VR and Vδ, equal weights, an unbiased resistance model, and characteristic
#   values at 98 % and 5 %. The result is this study's own, and not the standard's table.
# Result: γM grows by 22 % as Vδ goes from 5 % to 20 %.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - default: γM5 1.19, γM10 1.24, γM15 1.33, γM20 1.45, β 3.33 ± 0.21
version: 1
title: Wind turbine material factors on the IEC 61400-1 models
period: 1
target: { use: iec61400/target }

variables:
  R: { use: iec61400/strength, cov: VR }
  δ: { use: iec61400/model-resistance, cov: Vδ }
  Xdyn: { use: iec61400/x-dyn }
  Xexp: { use: iec61400/x-exp }
  Xaero: { use: iec61400/x-aero }
  Xstr: { use: iec61400/x-str }

cases:
  dlc:
    options:
      operating: { let: { γf: 1.25 }, variables: { L: { use: iec61400/load-dlc-1.1 } } }
      parked: { let: { γf: 1.35 }, variables: { L: { use: iec61400/load-dlc-6.1 } } }
  VR: [0.05, 0.10, 0.15, 0.20]

components:
  Vδ 5 %: { let: { Vδ: 0.05, γM: γM5 } }
  Vδ 10 %: { let: { Vδ: 0.10, γM: γM10 } }
  Vδ 15 %: { let: { Vδ: 0.15, γM: γM15 } }
  Vδ 20 %: { let: { Vδ: 0.20, γM: γM20 } }

factors:
  γM5: { value: 1.2, min: 0.8, max: 2 }
  γM10: { value: 1.2, min: 0.8, max: 2 }
  γM15: { value: 1.2, min: 0.8, max: 2 }
  γM20: { value: 1.2, min: 0.8, max: 2 }

design: z
checks: { strength: z * R.k / γM >= γf * L.k }
limit_state: z * δ * R - Xdyn * Xexp * Xaero * Xstr * L
