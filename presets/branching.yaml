title: Branching pattern
description: Each fork is shorter by the ratio at which the branches just fail to meet.
source: The Algorithmic Beauty of Plants, figure 1.39
tags: [tree, parametric]

axiom: A(1)
constants: {R: 1.456}
rules:
  A(s): '!(0.0015 + s/24) F(s)[+A(s/R)][-A(s/R)]'
generations: 12
angle: 85
heading: 90
palette: dusk
color-by: depth
