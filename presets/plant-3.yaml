title: Upright shrub
description: Three shoots from the top of every stem.
source: The Algorithmic Beauty of Plants, figure 1.24b
tags: [plant]

axiom: F
rules:
  F: F[+F]F[-F][F]
generations: 5
angle: 20
heading: 90
color-by: depth
palette: forest
