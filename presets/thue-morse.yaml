title: Thue-Morse sequence
description: Each word is the one before, followed by its opposite.
source: Axel Thue, 1906, and Marston Morse, 1921
tags: [words]

axiom: a
rules:
  a: ab
  b: ba
generations: 7
diagram: true
palette: ['#1d2b64', '#f0a53b']
