title: Quadratic Koch island
description: A square whose coast keeps its area as it crinkles.
source: The Algorithmic Beauty of Plants, figure 1.6
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: F-F+F+FF-F-F+F
generations: 3
stroke: '#0b2545'
fill: '#8fd3c7'
