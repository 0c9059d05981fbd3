title: Cherry in blossom
description: A random tree whose last buds open as dots of pink.
source: Made for lsys
tags: [tree, 3d, parametric, stochastic]

axiom: '!(0.17) F(0.5) A(1, 0.17)'
rules: |
  A(l,w) -> !(w) F(l/2) &(random(-9, 9)) F(l/2) /(random(70, 140)) B(l, w*0.68) /(180) B(l, w*0.68) : 3
  A(l,w) -> !(w) F(l) /(random(0, 90)) B(l, w*0.62) /(120) B(l, w*0.62) /(120) B(l, w*0.62) : 2
  B(l,w) -> [&(random(18, 46)) A(l * random(0.66, 0.9), w)]
interpret: |
  A(l,w) -> !(w) F(l) '(random(1, 5)) @(random(0.02, 0.055))
generations: 18
heading: 90
tropism: 0, 1, 0
elasticity: 0.04
palette: ['#3a2622', '#f8cdd8', '#f2a6bd', '#e57ba0', '#fbe1e8']
