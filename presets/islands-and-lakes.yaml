title: Islands and lakes
description: Steps without ink scatter islands off the coast and lakes inland.
source: The Algorithmic Beauty of Plants, figure 1.8
tags: [curve, closed]

axiom: F+F+F+F
rules:
  F: F+f-FF+F+FF+Ff+FF-f+FF-F-FF-Ff-FFF
  f: ffffff
generations: 2
stroke: '#13578f'
stroke-width: 0.22step
