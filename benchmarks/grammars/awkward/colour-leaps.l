ColourLeaps { ; steps of 2 are no shift round a cycle, so each colour has pieces of its own
  Angle 6
  Axiom F
  F=F<2+!F<2-F<2!-F<2-F<2++F<2+!F<2+F<2!-F<2
}
