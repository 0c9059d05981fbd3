axiom: F
rules: |
  F -> F[+F]F[-F]F : 0.33
  F -> F[+F]F : 0.33
  F -> F[-F]F : 0.34
generations: 10
seed: 4
angle: 25.7
heading: 90
