# Entries of the catalogue, against the distribution function of each published model.

- name: PROQUA wind
  source: closed form
  campaign:
    variables:
      X: { use: proqua/wind-50y }
    limit_state: 1.8 - X
  args: [evaluate]
  expect: { cases.0.beta: [2.916395, 0.0002] }

- name: SAKO timber
  source: closed form
  campaign:
    variables:
      X: { use: sako/glulam-strength }
    limit_state: X - 0.6
  args: [evaluate]
  expect: { cases.0.beta: [3.349953, 0.0002] }

- name: JCSS bolted joint
  source: closed form
  campaign:
    variables:
      X: { use: jcss/model-steel-bolted }
    limit_state: X - 0.8
  args: [evaluate]
  expect: { cases.0.beta: [2.917291, 0.0002] }

- name: an override
  source: closed form
  campaign:
    variables:
      X: { use: proqua/wind-50y, cov: 0.2 }
    limit_state: 1.8 - X
  args: [evaluate]
  expect: { cases.0.beta: [4.069109, 0.0002] }

- name: scaled by its characteristic value
  source: closed form
  campaign:
    variables:
      X: { use: proqua/imposed-50y, char: 3 }
    limit_state: 5 - X
  args: [evaluate]
  expect: { cases.0.beta: [3.144593, 0.0002] }

- name: a target from a table
  source: JCSS Probabilistic Model Code
  campaign:
    variables:
      R: { dist: normal, mean: 10, sd: 2 }
      S: { dist: normal, mean: 5, sd: 1 }
    limit_state: R - S
    period: 1
    target: { use: jcss/uls-normal-moderate }
  args: [evaluate]
  expect: { target: [4.2, 0] }
