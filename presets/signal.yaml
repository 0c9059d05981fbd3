title: Signal
description: A cell passes its state to its right-hand neighbour.
source: The Algorithmic Beauty of Plants, section 1.8
tags: [words, context]

axiom: baaaaaaaa
rules:
  - b < a -> b
  - b -> a
generations: 8
diagram: true
palette: ['#cfe3ea', '#e4572e']
