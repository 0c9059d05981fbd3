title: Monopodial tree
description: A straight trunk with limbs that fork in level planes.
source: Hisao Honda's model, in The Algorithmic Beauty of Plants, figure 2.6
tags: [tree, 3d, parametric]

axiom: A(1, 10)
constants: {r1: 0.9, r2: 0.6, a0: 45, a2: 45, d: 137.5, wr: 0.707}
rules: |
  A(l,w) -> !(w) F(l) [&(a0) B(l*r2, w*wr)] /(d) A(l*r1, w*wr)
  B(l,w) -> !(w) F(l) [-(a2) $ C(l*r2, w*wr)] C(l*r1, w*wr)
  C(l,w) -> !(w) F(l) [+(a2) $ B(l*r2, w*wr)] B(l*r1, w*wr)
generations: 12
heading: 90
palette: ['#33241a', '#3d3a20', '#2f6b2a', '#4f9a3a']
color-by: depth
