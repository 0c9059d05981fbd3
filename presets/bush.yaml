title: Leafy bush
description: Whorls of three branches, with a leaf on every joint.
source: The Algorithmic Beauty of Plants, figure 1.25
tags: [plant, 3d]

axiom: A
rules: |
  A -> [&FL!A]/////'[&FL!A]///////'[&FL!A]
  F -> S/////F
  S -> FL
  L -> ['''^^{-f+f+f-|-f+f+f}]
generations: 7
angle: 22.5
heading: 90
width-scale: 0.66
palette: ['#4a2f1b', '#4d3a1d', '#4a4a20', '#2c5526', '#2a6128', '#2f6e2b', '#387a2e', '#448632',
          '#529236', '#629e3a', '#74a940', '#87b447', '#9bbe50', '#aec75b', '#c0cf68', '#cfd677']
