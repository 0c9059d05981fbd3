ColourSteps { ; each piece is drawn in 255 colours, and in both hands
  Angle 6
  Axiom F
  F=F<1+!F<1-F<1!-F<1-F<1++F<1+!F<1+F<1!-F<1
}
