title: Koch snowflake
description: >
  Three Koch curves: an endless coast around a finite island.
source: Helge von Koch, 1904
tags: [curve, closed, classic]

axiom: F--F--F
rules:
  F: F+F--F+F
generations: 4
angle: 60
stroke: '#13578f'
