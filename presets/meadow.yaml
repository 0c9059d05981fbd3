title: Meadow
description: Seven plants from the same three rules, none alike. Try another seed.
source: After The Algorithmic Beauty of Plants, figure 1.27
tags: [plant, stochastic]

axiom: P P P P P P P
rules: |
  P -> [+(90 + random(-6, 6)) F] f(random(14, 22))
  F -> F[+F]F[-F]F : 0.33
  F -> F[+F]F : 0.33
  F -> F[-F]F : 0.34
generations: 6
angle: 25.7
palette: forest
color-by: depth
stroke-width: 0.14%
