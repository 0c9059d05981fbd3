title: Square maze
description: A curve that visits each point of a 27 by 27 grid once.
source: The Algorithmic Beauty of Plants, figure 1.16a
tags: [curve, space-filling]

axiom: -L
rules:
  L: LF+RFR+FL-F-LFLFL-FRFR+
  R: -LFLF+RFRFR+F+RF-LFL-FR
generations: 3
palette: autumn
round: 0.6
stroke-width: 0.4step
