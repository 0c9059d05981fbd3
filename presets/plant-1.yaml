title: Slender weed
description: Every stem sprouts a shoot to each side.
source: The Algorithmic Beauty of Plants, figure 1.24a
tags: [plant, classic]

axiom: F
rules:
  F: F[+F]F[-F]F
generations: 5
angle: 25.7
heading: 90
stroke: '#2f6b2a'
