title: Heighway dragon
description: >
  The creases of a strip of paper, folded in half again and again and opened to right angles.
source: John Heighway, Bruce Banks and William Harter, 1966
tags: [curve, classic]

axiom: Fl
rules:
  l: l+rF+
  r: -Fl-r
generations: 12
angle: 90
draw: F
stroke: '#8c1c3a'
