# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal calibrate FILE
# The template came with examples for all statistics and targets. bias is the mean over the nominal value.
version: 1
title: LRFD resistance factors, with the load factors given
period: 50 # years; L is the greatest live load in this period
target: 3.0

variables:
  D: { dist: normal, char: 1, bias: 1.05, cov: 0.1 }
  L: { dist: gumbel, char: ratio, bias: 1.0, cov: 0.25 }

cases:
  ratio: { values: [0.5, 1, 2, 3], weights: [2, 4, 3, 1] } # nominal live load over nominal dead load

components: # one resistance factor for each mode of failure
  flexure:
    let: { φ: φFlexure }
    variables: { R: { dist: lognormal, bias: 1.1, cov: 0.11 } }
  compression:
    let: { φ: φCompression }
    variables: { R: { dist: lognormal, bias: 1.08, cov: 0.15 } }
  connection:
    target: 4.0 # connections should outlast the members
    let: { φ: φConnection }
    variables: { R: { dist: lognormal, bias: 1.2, cov: 0.12 } }

factors: # free; value is today's, step is what to round to
  φFlexure: { value: 0.9, min: 0.4, max: 1.1, step: 0.05 }
  φCompression: { value: 0.85, min: 0.4, max: 1.1, step: 0.05 }
  φConnection: { value: 0.75, min: 0.4, max: 1.1, step: 0.05 }

design: Rn # the nominal resistance: the least that passes both checks
checks:
  dead: φ * Rn >= 1.4 * D.k
  dead and live: φ * Rn >= 1.2 * D.k + 1.6 * L.k
limit_state: Rn * R - D - L # failure where this is ≤ 0
