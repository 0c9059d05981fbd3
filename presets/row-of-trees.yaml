title: Row of trees
description: A Koch curve with unequal parts becomes a wooded horizon.
source: The Algorithmic Beauty of Plants, figure 1.37
tags: [curve, parametric]

axiom: F(1)
constants: {p: 0.3, q: 1 - p, h: (p * q) ^ 0.5}
rules:
  F(x): F(x*p)+F(x*h)--F(x*h)+F(x*q)
generations: 6
angle: 86
stroke: '#1c4a3a'
