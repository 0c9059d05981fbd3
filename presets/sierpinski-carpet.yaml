title: Sierpinski carpet
description: Take out the middle ninth of every square.
source: Wacław Sierpiński, 1916
tags: [tiling]

axiom: A
rules: |
  A -> ["(1/3) AfAff+ AfAff+ AfAff+ AfA]
interpret: |
  A -> [{f+f+f}]
generations: 5
fill: '#1d2b64'
