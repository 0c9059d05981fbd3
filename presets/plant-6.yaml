title: Spire
description: Paired shoots on a straight stem.
source: The Algorithmic Beauty of Plants, figure 1.24e
tags: [plant]

axiom: X
rules:
  X: F[+X][-X]FX
  F: FF
generations: 7
angle: 25.7
heading: 90
color-by: depth
palette: ['#123b3a', '#1f7a5c', '#6bb26b']
