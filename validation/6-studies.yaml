# Whole calibrations. JCSS CodeCal 2.0 publishes figures for the Eurocode study, and the other studies are
# illustrative. Means of β are weighted. FORM's excess over sampling is a plain mean over the 810 cases, as published.

- name: Eurocode
  source: independent program
  campaign: calibrations/eurocode-2021.yaml
  runs:
    - args: [calibrate, --format, present]
      expect: { objective: [0.1889181, 0.02%], summary.mean_beta: [3.74149, 0.0002] }
    - args: [calibrate, --format, "8.12"]
      expect:
        {
          factors.γG: [1.21559, 0.002],
          factors.γQ: [1.74986, 0.002],
          objective: [0.1366168, 0.02%],
          summary.mean_beta: [3.80899, 0.002],
        }
    - args: [calibrate, --format, 8.12 per load]
      expect:
        {
          factors.γG: [1.19429, 0.002],
          factors.γWind: [1.93691, 0.002],
          factors.γSnow: [2.35144, 0.002],
          factors.γImposed: [1.60219, 0.002],
          objective: [0.07208179, 0.02%],
          summary.mean_beta: [3.81482, 0.002],
        }
    - args: [calibrate, --format, "8.13"]
      expect:
        {
          factors.γG: [1.32879, 0.002],
          factors.γQ: [1.77916, 0.002],
          factors.ξ: [0.89155, 0.002],
          objective: [0.1344138, 0.02%],
          summary.mean_beta: [3.80912, 0.002],
        }
    - args: [calibrate, --format, 8.13 per load]
      expect:
        {
          factors.γG: [1.3298, 0.002],
          factors.ξ: [0.81113, 0.002],
          factors.γWind: [2.05606, 0.002],
          factors.γSnow: [2.51675, 0.002],
          factors.γImposed: [1.68556, 0.002],
          objective: [0.06410361, 0.02%],
          summary.mean_beta: [3.8151, 0.002],
        }
    - args: [evaluate, --format, present]
      source: JCSS CodeCal 2.0
      expect: { summary.mean_beta: [3.74, 0.005] }
    - args: [calibrate, --format, "8.12"]
      source: JCSS CodeCal 2.0
      expect: { factors.γG: [1.22, 0.005], factors.γQ: [1.75, 0.005] }
    - args: [evaluate, --format, present, --method, sorm, --sorm-formula, breitung]
      source: JCSS CodeCal 2.0
      expect: { summary.mean_beta: [3.705, 0.0005] }
    - args: [calibrate, --format, "8.12", --method, sorm, --sorm-formula, breitung]
      source: JCSS CodeCal 2.0
      expect: { factors.γG: [1.228, 0.0005], factors.γQ: [1.761, 0.0005] }
    - args: [evaluate, --format, present, --method, sampling]
      source: JCSS CodeCal 2.0
      expect: { form_excess: [0.041, 0.002] }

- name: bridge
  source: independent program
  campaign: calibrations/bridge-recalibration.yaml
  runs:
    - args: [calibrate, --format, permissible stress]
      expect: { objective: [1.946235, 0.02%], summary.mean_beta: [5.2766, 0.0002] }
    - args: [calibrate, --format, partial factors]
      expect:
        {
          factors.γfG1: [1.34436, 0.002],
          factors.γTie: [0.99933, 0.002],
          factors.γStrut: [1.15016, 0.002],
          factors.γWeb: [1.17498, 0.002],
          objective: [0.1115389, 0.02%],
          summary.mean_beta: [5.15142, 0.002],
        }
    - args: [calibrate, --format, one factor on permanent load]
      expect:
        {
          factors.γfG: [1.37154, 0.002],
          factors.γm: [1.16453, 0.002],
          objective: [1.827094, 0.02%],
          summary.mean_beta: [5.2877, 0.002],
        }

- name: concrete beam
  source: independent program
  campaign: calibrations/concrete-beam.yaml
  runs:
    - args: [calibrate]
      expect:
        {
          factors.γG: [1.14122, 0.002],
          factors.γQ: [1.79301, 0.002],
          objective: [0.3896167, 0.02%],
          summary.mean_beta: [3.9534, 0.002],
          rounded.factors.γG: [1.15, 0],
          rounded.factors.γQ: [1.8, 0],
        }

- name: three materials
  source: independent program
  campaign: test/studies/three-materials.yaml
  runs:
    - args: [calibrate]
      expect:
        {
          factors.γQ: [1.93507, 0.002],
          factors.γSteel: [0.97478, 0.002],
          factors.γConcrete: [1.00581, 0.002],
          factors.γGlulam: [1.03001, 0.002],
          objective: [0.1192046, 0.02%],
          summary.mean_beta: [4.66767, 0.002],
        }

- name: wind turbine
  source: independent program
  campaign: test/studies/wind-turbine.yaml
  runs:
    - args: [calibrate]
      expect:
        {
          factors.γSteel: [1.18053, 0.002],
          factors.γComposite: [1.11995, 0.002],
          objective: [0.01049146, 0.02%],
          summary.mean_beta: [3.30525, 0.002],
        }
