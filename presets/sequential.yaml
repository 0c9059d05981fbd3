title: Sequential rewriting
description: One replacement a generation, by the first rule that is found anywhere.
source: Made for lsys
tags: [words, sequential]

axiom: BABA
mode: sequential
rules:
  - ABA -> AAB
  - A -> ABA
generations: 40
diagram: true
palette: ['#13578f', '#f3c969']
