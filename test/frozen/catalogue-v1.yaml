# A catalogue file of version 1. Every later release must read it. The figures are illustrative.
version: 1
source: An example committee
variables:
  own/snow:
    title: Snow load, annual maximum
    table: Table 2
    dist: gumbel
    unit: kN/m²
    period: 1
    mean: 0.4 + altitude / 1000
    cov: 0.5
    fractile: 0.98
    convention: true
    arguments:
      altitude: { meaning: the altitude in m }
    ranges: { cov: [0.3, 0.5] }
    note: For inland sites.
  own/strength:
    source: An example test series
    dist: lognormal
    char: 1
    margin: k
    cov: 0.1
    arguments:
      k: { meaning: standard deviations from char to the mean, default: 2 }
    stand_in: A lognormal law stands in for the test results.
    correlations: { own/depth: 0.3 }
  own/depth: { dist: beta, mean: 2, sd: 0.2, lower: 1, upper: 4 }
targets:
  own/bridges: { title: Road bridges, beta: 4.5, period: 1 }
