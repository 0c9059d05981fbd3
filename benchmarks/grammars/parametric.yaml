axiom: A(1)
rules: |
  A(s) : s > 0 -> F(s)[+A(s/1.456)][-A(s/1.456)]
generations: 17
angle: 85
heading: 90
