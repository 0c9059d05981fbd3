title: Sedge
description: Signals of 0 and 1 travel along the stems and decide where they branch.
source: Hogeweg and Hesper, in The Algorithmic Beauty of Plants, figure 1.31a
tags: [plant, context]

axiom: F1F1F1
ignore: +-F
rules: |
  0 < 0 > 0 -> 0
  0 < 0 > 1 -> 1[+F1F1]
  0 < 1 > 0 -> 1
  0 < 1 > 1 -> 1
  1 < 0 > 0 -> 0
  1 < 0 > 1 -> 1F1
  1 < 1 > 0 -> 0
  1 < 1 > 1 -> 0
  + -> -
  - -> +
generations: 30
angle: 22.5
heading: 90
palette: forest
color-by: depth
