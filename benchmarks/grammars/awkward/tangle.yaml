# Thousands of headings, and a ragged edge.
axiom: G
rules:
  F: +-G++
  G: -F+-G+
angle: 25.7
