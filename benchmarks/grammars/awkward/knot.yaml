# A curve that covers itself without end, at 360 headings.
axiom: F
rules: F -> FF+F
angle: 17
