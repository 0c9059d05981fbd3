title: Fern
description: A frond whose leaflets are smaller fronds, each stopping at its own size.
source: Made for lsys
tags: [plant, parametric]

axiom: A(1, 1)
rules: |
  A(s,c) : s > 0.012 -> !(s/9) F(s/2) [+(58) A(s*0.32, 1)] F(s/2) [-(58) A(s*0.31, -1)] -(2.6*c) A(s*0.87, c)
generations: 40
heading: 98
palette: ['#24451f', '#2f6b2a', '#3f8a30', '#5aa63c']
color-by: depth
