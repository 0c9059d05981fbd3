title: Mango leaves
description: A kolam of leaves that fill a diamond.
source: After the threshold drawings of South India
tags: [kolam, classic]

axiom: A---A
rules:
  A: f-F+Z+F-fA
  Z: F-FF-F--[--Z]F-FF-F--F-FF-F--
generations: 7
angle: 60
stroke: '#3f7d2c'
