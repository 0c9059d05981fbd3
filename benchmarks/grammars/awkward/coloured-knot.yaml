# Colours make each copy of a sprite several times as costly.
axiom: F
rules: F -> FF+F
angle: 17
palette: dusk
