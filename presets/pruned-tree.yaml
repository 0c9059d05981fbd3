title: Pruned tree
description: Each bud keeps track of where it is, and is cut off when it leaves a circle.
source: Made for lsys
tags: [tree, parametric, cut]

# A bud at (x, y) has the heading h and the length s.
axiom: '!(0.1) F(0.6) A(0, 0, 90, 0.8)'
constants: {radius: 1.75, r: 0.8}
rules: |
  A(x,y,h,s) : hypot(x + s*cos(h), y + s*sin(h) - 1.4) > radius -> %
  A(x,y,h,s) -> !(0.004 + s*s/7) F(s) B(x + s*cos(h), y + s*sin(h), h, s*r, random(18, 48), random(18, 48))
  B(x,y,h,s,a,b) -> [+(a) A(x, y, h + a, s)] [-(b) A(x, y, h - b, s)]
generations: 27
heading: 90
palette: ['#33241a', '#3d3a20', '#2f6b2a', '#5aa63c']
color-by: depth
