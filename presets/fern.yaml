title: Fern
description: A frond whose leaflets are smaller fronds, each stopping at its own size.
source: Made for lsys
tags: [plant, parametric]

axiom: A(1, 1)
rules: |
  A(s,c) : s > 0.008 -> !(0.022 + s/14) F(s/2) [+(66) A(s*0.37, 1)] F(s/2) [-(64) A(s*0.36, -1)] -(2.6*c) A(s*0.86, c)
generations: 40
heading: 98
palette: ['#24451f', '#2f6b2a', '#3f8a30', '#5aa63c']
color-by: depth
