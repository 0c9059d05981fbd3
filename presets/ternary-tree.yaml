title: Ternary tree
description: Three branches at each fork, bowed by their own weight.
source: The Algorithmic Beauty of Plants, figure 2.8a
tags: [tree, 3d, parametric]

axiom: '!(1) F(200) /(45) A'
constants: {vr: 1.732, d1: 94.74, d2: 132.63, a: 18.95, lr: 1.109}
rules: |
  A    -> !(vr) F(50) [&(a) F(50) A] /(d1) [&(a) F(50) A] /(d2) [&(a) F(50) A]
  F(l) -> F(l*lr)
  !(w) -> !(w*vr)
generations: 7
heading: 90
tropism: 0, -1, 0
elasticity: 0.22
palette: ['#33241a', '#3f2d1c', '#4a4a20', '#4f8a34']
color-by: depth
