# This is timber.yaml, which names the source, with its five limit states as a series system. It is here for timing.
title: Simplified safety formats for timber (Baravalle et al. 2017)
target: { match: mean_beta }
objective: lind # The authors' constant is 1/0.23 = 4.348.
let:
  kG: 0.6
  kW: 1.0
  kS: 0.9
  ψW: 0.6
  ψS: 0.5
  days: 100
  lo: 0
  hi: 0.6
  χG: lo + (hi - lo) * t
  # The shares of the characteristic loads become coefficients of the variables, whose means are 1.
  g: χG / G.k
  w: (1 - χG) * χQ / W.k
  s: (1 - χG) * (1 - χQ) / S.k
  kWS: max(kW, kS)
  c: sqrt(6) / pi # The authors' scripts shift the Gumbel means by c ln n, without the standard deviation.
  R0: z * XR * R
variables:
  XR: { dist: lognormal, mean: 1, cov: 0.07 }
  R: { dist: lognormal, mean: 1, cov: VR, fractile: 0.05 }
  G: { dist: normal, mean: 1, cov: 0.1 }
  XW: { dist: lognormal, mean: 1, cov: 0.27 }
  XS: { dist: lognormal, mean: 1, cov: 0.2 }
  W: { dist: gumbel, mean: 1, cov: 0.25, fractile: 0.98 }
  S: { dist: gumbel, mean: 1, cov: 0.35, fractile: 0.98 }
  WL: { dist: gumbel, mean: 1 + c * ln(days / 365), sd: 0.25 }
  SA: { dist: gumbel, mean: 1 + c * ln(1 / 11), sd: 0.35 }
  WA: { dist: gumbel, mean: 1 + c * ln(days / 365 / 11), sd: 0.25 }
cases:
  t: { from: 0, to: 1, count: 13 }
  χQ: { from: 0, to: 1, count: 21 }
components:
  solid bending: { weight: 0.42, let: { VR: 0.25, γM: 1.3 } }
  solid tension: { weight: 0.07, let: { VR: 0.30, γM: 1.3 } }
  solid compression: { weight: 0.21, let: { VR: 0.20, γM: 1.3 } }
  glulam bending: { weight: 0.18, let: { VR: 0.15, γM: 1.25 } }
  glulam tension: { weight: 0.03, let: { VR: 0.18, γM: 1.25 } }
  glulam compression: { weight: 0.09, let: { VR: 0.12, γM: 1.25 } }
design: z
limit_state:
  series:
    wind: kW * R0 - g * G - w * XW * W
    snow: kS * R0 - g * G - s * XS * S
    wind leads: kWS * R0 - g * G - w * XW * WL - s * XS * SA
    snow leads: kWS * R0 - g * G - w * XW * WA - s * XS * S
    permanent: kG * R0 - g * G
factors: { γG: 1.35, γQ: 1.5 }
formats:
  Eurocode:
    checks:
      wind: z * kW * R.k / γM >= γG * χG + γQ * w * W.k
      snow: z * kS * R.k / γM >= γG * χG + γQ * s * S.k
      wind leads: z * kWS * R.k / γM >= γG * χG + γQ * (w * W.k + ψS * s * S.k)
      snow leads: z * kWS * R.k / γM >= γG * χG + γQ * (ψW * w * W.k + s * S.k)
      permanent: z * kG * R.k / γM >= γG * χG
  SFI:
    factors: { γF: { value: 1.4, min: 1, max: 3 } }
    checks:
      wind: z * kW * R.k / γM >= γG * χG + γQ * w * W.k
      snow: z * kS * R.k / γM >= γG * χG + γQ * s * S.k
      all: z * kWS * R.k / γM >= γF
  SFII:
    factors: { kmod: { value: 0.95, min: 0.3, max: 1.5 } }
    checks:
      wind leads: z * kmod * R.k / γM >= γG * χG + γQ * (w * W.k + ψS * s * S.k)
      snow leads: z * kmod * R.k / γM >= γG * χG + γQ * (ψW * w * W.k + s * S.k)
