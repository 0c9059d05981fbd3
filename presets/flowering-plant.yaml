title: Flowering plant
description: >
  Named organs: a stem of internodes, with leaves and five-petalled flowers.
source: The Algorithmic Beauty of Plants, figure 1.26
tags: [plant, 3d, named]

axiom: plant
symbols: [plant, internode, seg, leaf, flower, pedicel, wedge]
rules: |
  plant     -> internode + [plant + flower] --// [--leaf] internode [++leaf] - [plant flower] ++ plant flower
  internode -> F seg [//&& leaf] [//^^ leaf] F seg
  seg       -> seg F seg
  leaf      -> ['{+f-ff-f+|+f-ff-f}]
  flower    -> [&&& pedicel '/ wedge //// wedge //// wedge //// wedge //// wedge]
  pedicel   -> FF
  wedge     -> ['^F] ['(3) {&&&& -f+f|-f+f}]
generations: 5
angle: 18
heading: 90
palette: ['#3d5424', '#5d9a3c', '#f3b61f', '#d6336c']
stroke-width: 0.17%
