title: Rosette
description: The seed picks one of three axioms, for five, six or eight arms.
source: Made for lsys
tags: [curve, axioms, stochastic]

axioms:
  - X+(72)X+(72)X+(72)X+(72)X
  - X+(60)X+(60)X+(60)X+(60)X+(60)X
  - X+(45)X+(45)X+(45)X+(45)X+(45)X+(45)X+(45)X
rules:
  X: '[F["(0.42)!+X]["(0.42)!-X]"(0.62)!X]'
generations: 7
angle: 50
heading: 90
palette: ['#eaf8ff', '#9fe3ff', '#6f9bff']
color-by: depth
background: '#10141f'
