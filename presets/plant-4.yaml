title: Windswept bush
description: Curved branches make a soft, leaning crown.
source: The Algorithmic Beauty of Plants, figure 1.24c
tags: [plant]

axiom: F
rules:
  F: FF-[-F+F+F]+[+F-F-F]
generations: 4
angle: 22.5
heading: 90
color-by: depth
palette: autumn
