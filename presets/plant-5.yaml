title: Umbel
description: Stems double in length while the tips keep forking.
source: The Algorithmic Beauty of Plants, figure 1.24d
tags: [plant]

axiom: X
rules:
  X: F[+X]F[-X]+X
  F: FF
generations: 7
angle: 20
heading: 90
color-by: depth
palette: ['#24452b', '#3f7d2c', '#8a5aa8']
