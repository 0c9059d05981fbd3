title: Heather
description: Signals of 0 and 1 travel along the stems and decide where they branch.
source: Hogeweg and Hesper, in The Algorithmic Beauty of Plants, figure 1.31d
tags: [plant, context]

axiom: F0F1F1
ignore: +-F
rules: |
  0 < 0 > 0 -> 1
  0 < 0 > 1 -> 0
  0 < 1 > 0 -> 0
  0 < 1 > 1 -> 1F1
  1 < 0 > 0 -> 1
  1 < 0 > 1 -> 1[+F1F1]
  1 < 1 > 0 -> 1
  1 < 1 > 1 -> 0
  + -> -
  - -> +
generations: 24
angle: 25.75
heading: 90
palette: dusk
color-by: depth
