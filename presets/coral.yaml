title: Coral
description: In partial mode each tip may rest for a generation, so growth is uneven.
source: Made for lsys
tags: [plant, partial, stochastic]

axiom: '[A]+(72)[A]+(72)[A]+(72)[A]+(72)[A]'
mode: partial
rules: |
  A -> F"![+A][-A]
generations: 14
angle: 23
step-scale: 0.86
width-scale: 0.72
jitter: 0.5, 0.2
palette: ['#a3162e', '#ee5a24', '#fbbf3b', '#fff3d6']
color-by: depth
background: '#0b2545'
