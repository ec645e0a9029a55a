# yaml-language-server: $schema=./gammacal.schema.json
# Run with: gammacal evaluate FILE
# The template came with examples for the dimensions and loads.
# `gammacal models ID` shows what a `use:` stands for.
version: 1
title: The reliability of one member
period: 50 # years; a variable load must be its maximum over this period

let:
  L: 6 # span, m
  W: 628 # plastic section modulus of an IPE 300, cm³

variables:
  fy: { use: proqua/steel-yield, char: 355, ks: 2 } # MPa; the mean is ks standard deviations above char
  θR: { use: jcss/model-steel-bending }
  θE: { use: jcss/model-frame-moment }
  g: { dist: normal, mean: 15, cov: 0.1 } # kN/m; a model of your own is written like this
  q: { use: proqua/imposed-50y, char: 18 } # kN/m; char scales the entry

limit_state: θR * W * fy / 1000 - θE * (g + q) * L^2 / 8 # kNm; failure where this is ≤ 0
