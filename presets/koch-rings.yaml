title: Koch rings
description: A wreath of wreaths.
source: The Algorithmic Beauty of Plants, figure 1.9a
tags: [curve, closed]

axiom: F-F-F-F
rules:
  F: FF-F-F-F-F-F+F
generations: 4
palette: ['#19e3ff', '#6f7bff', '#f24dd2', '#ffd84d', '#19e3ff']
stroke-width: 0.6step
background: '#10141f'
