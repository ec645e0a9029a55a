# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: which factor on the stress range does a welded detail need, by how well it can be inspected and by whether
#   its stress includes a computed stress concentration?
# Published: the S-N constant with its slope of 3, Miner's sum and the stress model uncertainties (JCSS Probabilistic
#   Model Code, as tabulated in J. D. Sørensen's lecture), and EN 1990's range of 1.5 to 3.8 for fatigue in 50 years.
# Assumed: the ends of that range as the two targets; a design curve two standard deviations of ln C below its mean; one
#   slope without a cut-off; a known load spectrum. Inspection lowers the target, and is not modelled.
#   The result is this study's own. It does not depend on the number of cycles.
# Result: each case meets its own target; a hidden detail needs 1.7 to 2 times the factor of an inspected one.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - default: γNominalInspected 0.99, γNominalHidden 1.67, γHotSpotInspected 1.09, γHotSpotHidden 2.17, β 2.65 ± 1.15
version: 1
title: S-N fatigue factors on the JCSS model
period: 50

variables:
  C: { use: jcss/fatigue-sn-constant }
  m: { use: jcss/fatigue-sn-slope }
  Δ: { use: jcss/fatigue-miner-sum }
  Bglobal: { use: jcss/fatigue-model-global }
  Bscf: { use: jcss/fatigue-model-scf }

let:
  N: 1e7 # cycles in the period
  Δσ: 100 / z # the damage-equivalent stress range, MPa
  Ck: fractile(C, Phi(-2))

components:
  nominal, inspected: { target: 1.5, let: { γMf: γNominalInspected, B: Bglobal } }
  nominal, hidden: { target: 3.8, let: { γMf: γNominalHidden, B: Bglobal } }
  hot spot, inspected: { target: 1.5, let: { γMf: γHotSpotInspected, B: Bglobal * Bscf } }
  hot spot, hidden: { target: 3.8, let: { γMf: γHotSpotHidden, B: Bglobal * Bscf } }

factors:
  γNominalInspected: { value: 1.0, min: 0.8, max: 3 }
  γNominalHidden: { value: 1.35, min: 0.8, max: 3 }
  γHotSpotInspected: { value: 1.0, min: 0.8, max: 3 }
  γHotSpotHidden: { value: 1.35, min: 0.8, max: 3 }

design: z # the size of the section
checks: { damage: N * (γMf * Δσ)^m.mean / Ck <= 1 }
limit_state: ln(Δ) - ln(N * (B * Δσ)^m.mean / C) # failure where the damage reaches Δ
