title: Quadratic Gosper curve
description: The E-curve, which fills a square and never touches itself.
source: The Algorithmic Beauty of Plants, figure 1.11b
tags: [curve, space-filling]

axiom: -R
rules:
  L: LL-R-R+L+L-R-RL+R+LLR-L+R+LL+R-LR-R-L+L+RR-
  R: +LL-R-R+L+LR+L-RR-L-R+LRR-L-RL+L+R-R-L+L+RR
generations: 2
draw: LR
palette: ocean
stroke-width: 0.45step
