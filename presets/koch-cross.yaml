title: Koch cross
description: Crosses made of crosses, tilted by a knight's move.
source: The Algorithmic Beauty of Plants, figure 1.9f
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: F-F+F-F-F
generations: 4
round: 1
stroke: '#12706b'
fill: '#bfe6dc'
