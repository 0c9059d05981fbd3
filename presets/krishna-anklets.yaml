title: Anklets of Krishna
description: One loop that winds around every dot of a diamond.
source: After the threshold drawings of South India
tags: [kolam, closed]

axiom: -X--X
rules:
  X: XFX--XFX
generations: 5
angle: 45
round: 1
stroke: '#fdf6e3'
background: '#7a1f1f'
stroke-width: 0.2step
