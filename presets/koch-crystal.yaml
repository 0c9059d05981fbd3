title: Koch crystal
description: Frost that creeps in from the sides of a square.
source: The Algorithmic Beauty of Plants, figure 1.9d
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: FF-F--F-F
generations: 4
stroke: '#9fe3ff'
background: '#0b2545'
