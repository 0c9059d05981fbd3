title: Quadratic Koch curve
description: The Koch curve with square spikes, which stack into a pyramid.
source: The Algorithmic Beauty of Plants, figure 1.7b
tags: [curve]

axiom: -F
rules:
  F: F+F-F-F+F
generations: 4
heading: 90
palette: dusk
