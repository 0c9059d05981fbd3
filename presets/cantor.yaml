title: Cantor set
description: Take out the middle third of every bar; each generation hangs below the last.
source: Georg Cantor, 1883
tags: [tiling, parametric]

axiom: A(1)
rules: |
  A(s) -> [{f(s) - f(0.055) - f(s)}] [- f(0.075) + A(s/3) f(2*s/3) A(s/3)]
generations: 7
palette: dusk
color-by: depth
