title: Sympodial tree
description: >
  No leader: every shoot ends in a fork.
source: The Algorithmic Beauty of Plants, figure 2.7
tags: [tree, 3d, parametric]

axiom: A(1, 10)
constants: {r1: 0.9, r2: 0.8, a1: 20, a2: 50, wr: 0.707}
rules: |
  A(l,w) -> !(w) F(l) [&(a1) B(l*r1, w*wr)] /(180) [&(a2) B(l*r2, w*wr)]
  B(l,w) -> !(w) F(l) [+(a1) $ B(l*r1, w*wr)] [-(a2) $ B(l*r2, w*wr)]
generations: 12
heading: 90
view: 40, 32
palette: ['#2b1a12', '#3b2417', '#5e2a19', '#a8401c', '#e08a25']
color-by: depth
