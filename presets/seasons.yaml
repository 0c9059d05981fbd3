title: Seasons
description: >
  Two tables take turns: five generations of growth, then one of flowering.
source: Made for lsys
tags: [plant, table]

axiom: A
tables:
  growth: |
    A -> F[+!A]F[-!A]!A
    F -> "(1.55) F "(1/1.55)
  bloom: |
    A -> F'@(0.8)
schedule: [growth, growth, growth, growth, growth, bloom]
generations: 6
angle: 31
heading: 90
jitter: 0.35, 0.25
palette: ['#35562a', '#e4572e']
