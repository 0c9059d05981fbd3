# Long lines across the page, no two of them at one heading.
axiom: F
rules: F -> F+F
angle: 137.5078
