title: Sorting by swaps
description: Substring rules swap neighbours that are out of order, until nothing changes.
source: Made for lsys
tags: [words, substring]

axiom: cbacbcaabccbabcacbbacabcbaacbcaba
rules:
  ba: ab
  ca: ac
  cb: bc
generations: 27
diagram: true
palette: ['#1f4e79', '#f3b61f', '#e4572e']
