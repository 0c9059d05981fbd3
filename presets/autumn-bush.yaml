title: Autumn bush
description: A rounded shrub in turning leaf, each leaf a filled polygon.
source: Made for lsys
tags: [plant, 3d, parametric, stochastic, named]

axiom: shoot(1, 0.09)
symbols: [shoot, leaf]
constants: {r: 0.78, t: 0.6}
rules: |
  shoot(l,w) -> !(w) F(l) [&(random(15, 45)) shoot(l*r, w*t)] /(137.5) [&(random(15, 45)) shoot(l*r, w*t)] /(137.5) [&(random(25, 60)) shoot(l*r, w*t)]
interpret: |
  shoot(l,w) -> !(w) F(l) '(random(1, 6)) &(random(0, 60)) "(0.075) {-f+f+f-|-f+f+f}
generations: 7
angle: 28
heading: 90
view: 0, 8
palette: ['#3b2417', '#a3261c', '#d1571f', '#e8862a', '#f0b63a', '#8f8f2a']
