title: Rule 30
description: >
  A cellular automaton as a 2L system: order on the left, chaos on the right.
source: Stephen Wolfram, 1983
tags: [words, context]

axiom: 000000000000000000000000000000000000000000000000000000000000000010000000000000000000000000000000000000000000000000000000000000000
rules: |
  0 < 0 > 0 -> 0
  0 < 0 > 1 -> 1
  0 < 1 > 0 -> 1
  0 < 1 > 1 -> 1
  1 < 0 > 0 -> 1
  1 < 0 > 1 -> 0
  1 < 1 > 0 -> 0
  1 < 1 > 1 -> 0
generations: 63
diagram: true
palette: ['#f1ece0', '#1d2b64']
