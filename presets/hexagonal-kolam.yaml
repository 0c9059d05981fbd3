title: Hexagonal kolam
description: Hexagons that bud in rows.
source: After the threshold drawings of South India
tags: [kolam, classic]

axiom: X
rules:
  X: '[-F+F[Y]+F][+F-F[X]-F]'
  Y: '[-F+F[Y]+F][+F-F-F]'
generations: 6
angle: 60
stroke: '#a8431c'
