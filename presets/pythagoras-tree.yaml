title: Pythagoras tree
description: Two squares on every square, around a right triangle.
source: Albert Bosman, 1942
tags: [tree, parametric]

axiom: A(1)
constants: {a: 36}
rules: |
  A(s) -> ["(s) {f-f-f}] f(s) [+(a) A(s*cos(a))] [-(90 - a) f(s*cos(a)) A(s*sin(a))]
generations: 13
heading: 90
palette: forest
color-by: depth
