title: Fractal plant
description: The best known L-system, a herb that leans as it grows.
source: The Algorithmic Beauty of Plants, figure 1.24f
tags: [plant, classic]

axiom: X
rules:
  X: F-[[X]+X]+F[+FX]-X
  F: FF
generations: 6
angle: 22.5
heading: 90
stroke: '#2f6b2a'
