title: Koch pinwheel
description: Four arms that twist a little more each generation.
source: The Algorithmic Beauty of Plants, figure 1.9e
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: F-FF--F-F
generations: 5
palette: ember
