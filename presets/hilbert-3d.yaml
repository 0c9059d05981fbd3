title: Hilbert curve in space
description: It visits every point of a cube once.
source: The Algorithmic Beauty of Plants, figure 1.19
tags: [curve, space-filling, 3d]

axiom: A
rules: |
  A -> B-F+CFC+F-D&F^D-F+&&CFC+F+B//
  B -> A&F^CFB^F^D^^-F-D^|F^B|FC^F^A//
  C -> |D^|F^B-F+C^F^A&&FA&F^C+F+B^F^D//
  D -> |CFB-F+B|FA&F^A&&FB-F+B|FC//
generations: 2
view: 20, 14
palette: dusk
stroke-width: 0.2step
