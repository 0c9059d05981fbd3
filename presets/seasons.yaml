title: Seasons
description: >
  Two tables take turns: six generations of growth, then one of flowering.
source: Made for lsys
tags: [plant, table]

axiom: A
tables:
  growth: |
    A -> F[+!A][-!A]F!A
    F -> "(1.45) F "(1/1.45)
  bloom: |
    A -> F'@(0.3)
schedule: [growth, growth, growth, growth, growth, growth, bloom]
generations: 7
angle: 31
heading: 90
width-scale: 0.62
jitter: 0.35, 0.25
palette: ['#35562a', '#e4572e']
