# A triangle that is drawn over and over.
axiom: F
rules: F -> F+F
angle: 120
