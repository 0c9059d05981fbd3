title: Koch headlands
description: A quadratic island with long, winding peninsulas.
source: The Algorithmic Beauty of Plants, figure 1.7a
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: F+FF-FF-F-F+F+FF-F-F+F+FF+FF-F
generations: 2
stroke: '#5a1a12'
fill: '#f2b45a'
