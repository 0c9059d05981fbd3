title: Moons
description: Any characters can be symbols. Here each phase buds the next, and the last one dies.
source: Made for lsys
tags: [words, unicode, erasing]

axiom: ●
rules:
  ●: ●◐
  ◐: ○●
  ○: ◑
  ◑: ''
generations: 8
diagram: true
palette: ['#f3d77a', '#1d2b64', '#6f7bbf', '#c9cde8']
