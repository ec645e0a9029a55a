# Design values, discrete sizes, and factors of which only the products are determined.

- name: design values, V = 0.2, β = 3.8
  source: Sørensen, Notes in Structural Reliability Theory, as recomputed by Pystra
  campaign:
    variables:
      R: { dist: lognormal, mean: 1, cov: 0.15, fractile: 0.05 }
      G: { dist: normal, mean: 2, sd: 0.2 }
      Q: { dist: gumbel, mean: 3, cov: 0.2, fractile: 0.98 }
    limit_state: z * R - G - Q
    target: 3.8
    design: z
  args: [design-values]
  expect:
    {
      cases.0.beta: [3.8, 0.0002],
      cases.0.design: [11.256, 0.003],
      cases.0.ratio.R: [0.9066, 0.002],
      cases.0.ratio.G: [1.039, 0.002],
      cases.0.ratio.Q: [1.278, 0.002],
    }

- name: design values, V = 0.4, β = 4.8
  source: Sørensen, Notes in Structural Reliability Theory, as recomputed by Pystra
  campaign:
    variables:
      R: { dist: lognormal, mean: 1, cov: 0.15, fractile: 0.05 }
      G: { dist: normal, mean: 2, sd: 0.2 }
      Q: { dist: gumbel, mean: 3, cov: 0.4, fractile: 0.98 }
    limit_state: z * R - G - Q
    target: 4.8
    design: z
  args: [design-values]
  expect:
    {
      cases.0.beta: [4.8, 0.0002],
      cases.0.design: [21.428, 0.003],
      cases.0.ratio.R: [0.9091, 0.002],
      cases.0.ratio.G: [1.02, 0.002],
      cases.0.ratio.Q: [2.132, 0.002],
    }

- name: catalogue of sections
  source: closed form
  campaign:
    variables:
      R: { dist: normal, mean: 1, sd: 0.1 }
      S: { dist: normal, mean: 1, sd: 0.2 }
    limit_state: z * R - S
    design: { name: z, values: [1.4, 1.8, 2.2, 2.6] }
    factors: { γ: 1.9 }
    checks: { c: z * R.k >= γ * S.k }
  args: [evaluate]
  expect: { cases.0.beta: [4.036037, 0.0002], cases.0.design: [2.2, 0] }

- name: only products of the factors are determined
  source: independent program
  campaign:
    title: Material and load factors for three materials
    target: 4.7
    variables:
      G: { dist: normal, mean: 1, cov: 0.1 }
      θ: { dist: normal, mean: 1, cov: 0.05 }
    cases:
      {
        action:
          {
            options:
              {
                environmental: { variables: { Q: { dist: gumbel, mean: 1, cov: 0.4, fractile: 0.98 } } },
                imposed: { variables: { Q: { dist: gumbel, mean: 1, cov: 0.2, fractile: 0.98 } } },
              },
          },
      }
    components:
      steel:
        {
          weight: 0.4,
          variables: { R: { dist: lognormal, mean: 1, cov: 0.05, fractile: 0.05 } },
          let: { γM: γSteel },
          cases: { χ: { from: 0.2, to: 0.8, count: 7 } },
        }
      concrete:
        {
          weight: 0.45,
          variables: { R: { dist: lognormal, mean: 1, cov: 0.1, fractile: 0.05 } },
          let: { γM: γConcrete },
          cases: { χ: { values: [0.1, 0.3, 0.5], weights: [1, 2, 1] } },
        }
      glulam:
        {
          weight: 0.15,
          variables: { R: { dist: lognormal, mean: 1, cov: 0.15, fractile: 0.05 } },
          let: { γM: γGlulam },
          cases: { χ: [0.4, 0.6, 0.8] },
        }
    factors:
      {
        γG: { value: 1.35, min: 1, max: 2 },
        γQ: { value: 1.5, min: 1, max: 2.5 },
        γSteel: { value: 1.0, min: 0.8, max: 2 },
        γConcrete: { value: 1.5, min: 0.8, max: 2 },
        γGlulam: { value: 1.25, min: 0.8, max: 2 },
      }
    design: z
    checks: { strength: z * R.k / γM >= γG * (1 - χ) * G.k + γQ * χ * Q.k }
    limit_state: z * θ * R - (1 - χ) * G - χ * Q
  args: [calibrate]
  expect: { objective: [0.1192046, 2.0e-06] }
