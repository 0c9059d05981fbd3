title: Peano curve
description: The first space-filling curve.
source: Giuseppe Peano, 1890
tags: [curve, space-filling]

axiom: X
rules:
  X: XFYFX+F+YFXFY-F-XFYFX
  Y: YFXFY-F-XFYFX+F+YFXFY
generations: 3
round: 1
palette: ember
stroke-width: 0.38step
