title: Koch curve
description: Each step grows a spike, for ever. The curve has no tangent anywhere.
source: Helge von Koch, 1904
tags: [curve, classic]

axiom: F
rules:
  F: F+F--F+F
generations: 4
angle: 60
stroke: '#13578f'
