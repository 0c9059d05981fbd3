title: Koch carpet
description: A square of looped squares, woven by one line.
source: The Algorithmic Beauty of Plants, figure 1.9b
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: FF-F-F-F-FF
generations: 4
stroke: '#1d2b64'
fill: '#e9c46a'
