title: Snake kolam
description: A single line, coiled until it fills its square.
source: After the threshold drawings of South India
tags: [kolam, closed]

axiom: F+XF+F+XF
rules:
  X: XF-F-F+XF+F+XF-F-F+X
generations: 4
heading: 45
round: 1
stroke: '#fdf6e3'
fill: '#1f6f78'
background: '#12343b'
stroke-width: 0.2step
