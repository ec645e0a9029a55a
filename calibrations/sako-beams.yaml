# yaml-language-server: $schema=../templates/gammacal.schema.json
# Question: which factors give concrete, steel and glulam beams the same annual reliability, when the scatter of their
#   dimensions is counted?
# Published: the distributions and coefficients of variation (SAKO, NKB 1999, as tabulated in J. D. Sørensen's lecture;
#   the loads include their model uncertainty), the target (EN 1990, RC2), and the Eurocodes' recommended factors.
# Assumed: the sections, grades, load shares and weights; characteristic values at the median, 98 % and 5 %; glulam
#   without the effect of load duration; variable loads as annual maxima. The result is this study's own, not SAKO's.
# Result: the scatter of β falls to a fifth; the environmental load needs a far greater factor than it has.
#   Every factor is relative to γSteel = 1, which is why γS can lie below 1.
#   By format: the free factors, and the weighted mean and standard deviation of β.
# - present: β 5.01 ± 0.92
# - calibrated: γG 1.29, γEnvironmental 2.08, γImposed 1.72, γS 0.94, γGlulam 1.07, β 4.70 ± 0.19
version: 1
title: Concrete, steel and glulam beams on the SAKO models
period: 1
target: { use: en1990/rc2-1y }

# Units are N and mm. Loads are bending moments, in shares of the characteristic moment Mk.
let:
  Mk: 200e6
  own: 0.4 # the share of self-weight in the permanent load
  Ed: Mk * (γG * (1 - χ) * (own * G.k + (1 - own) * P.k) + γQ * χ)

variables:
  θ: { use: sako/model-resistance }
  P: { use: sako/permanent }

cases:
  action:
    options:
      environmental: { let: { γQ: γEnvironmental }, variables: { Q: { use: sako/environmental } } }
      imposed: { let: { γQ: γImposed }, variables: { Q: { use: sako/imposed } } }

components:
  concrete: # a rectangle with 1 % of reinforcement and a rectangular stress block; z is the effective depth
    weight: 0.45
    variables:
      G: { use: sako/self-weight-concrete }
      fc: { use: sako/concrete-strength, char: 30 }
      fy: { use: sako/reinforcement-strength, char: 500 }
      b: { use: sako/beam-width-concrete, mean: 300 }
      d: { use: sako/effective-depth, mean: z }
    let:
      As: 0.01 * 300 * z
      Fd: As * fy.k / γS
      Rd: Fd * (z - Fd / (2 * 300 * fc.k / γC))
      R: As * fy * (d - As * fy / (2 * b * fc))
    cases: { χ: [0.1, 0.3, 0.5] }
  steel: # a welded I, 400 deep with plates of 12 and 6, fully plastic; z is the width of the flanges
    weight: 0.4
    variables:
      G: { use: sako/self-weight-steel }
      fy: { use: sako/steel-strength, char: 355 }
      b: { use: sako/beam-width-steel, mean: z }
      h: { use: sako/beam-depth-steel, mean: 400 }
      tf: { use: sako/plate-thickness, mean: 12 }
      tw: { use: sako/plate-thickness, mean: 6 }
    let:
      Rd: fy.k / γSteel * (z * tf.mean * (h.mean - tf.mean) + tw.mean * (h.mean - 2 * tf.mean)^2 / 4)
      R: fy * (b * tf * (h - tf) + tw * (h - 2 * tf)^2 / 4)
    amount: 2 * z * tf.mean + tw.mean * (h.mean - 2 * tf.mean)
    cases: { χ: [0.3, 0.5, 0.7] }
  glulam: # an elastic rectangle; z is the depth
    weight: 0.15
    variables:
      G: { use: sako/self-weight-glulam }
      fm: { use: sako/glulam-strength, char: 28 }
      b: { use: sako/beam-width-glulam, mean: 160 }
      h: { use: sako/beam-depth-glulam, mean: z }
    let:
      Rd: fm.k / γGlulam * b.mean * z^2 / 6
      R: fm * b * h^2 / 6
    cases: { χ: [0.4, 0.6, 0.8] }

design: { name: z, min: 20, max: 2000 }
checks: { bending: Rd >= Ed }
limit_state: θ * R / Mk - (1 - χ) * (own * G + (1 - own) * P) - χ * Q / Q.k

# γSteel fixes the scale of the others. γC stays, as the concrete's strength has little say in such a beam.
factors: { γSteel: 1.0, γC: 1.5 }

formats:
  present:
    factors: { γG: 1.35, γEnvironmental: 1.5, γImposed: 1.5, γS: 1.15, γGlulam: 1.25 }
  calibrated:
    factors:
      γG: { value: 1.35, min: 1, max: 2 }
      γEnvironmental: { value: 1.5, min: 1, max: 3 }
      γImposed: { value: 1.5, min: 1, max: 3 }
      γS: { value: 1.15, min: 0.8, max: 2 }
      γGlulam: { value: 1.25, min: 0.8, max: 2 }
