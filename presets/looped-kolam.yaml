title: Looped kolam
description: A ribbon that crosses itself in knots of four petals.
source: After the threshold drawings of South India
tags: [kolam, closed]

axiom: -D--D
rules:
  A: F++FFFF--F--FFFF++F++FFFF--F
  B: F--FFFF++F++FFFF--F--FFFF++F
  C: BFA--BFA
  D: CFC--CFC
generations: 3
angle: 45
round: 1
stroke: '#fdf6e3'
background: '#8a3b12'
stroke-width: 0.24step
