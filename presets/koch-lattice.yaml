title: Koch lattice
description: A closed curve that frets a square into lace.
source: The Algorithmic Beauty of Plants, figure 1.9c
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: FF-F+F-F-FF
generations: 3
stroke: '#6a2c91'
fill: '#f3d9ee'
