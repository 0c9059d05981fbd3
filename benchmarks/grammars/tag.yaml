# The word grows for ever, so a step that copied it would show.
axiom: aaa
mode: tag
rules: |
  aa -> bab; ab -> aab; ba -> abb; bb -> aba
generations: 1000000
