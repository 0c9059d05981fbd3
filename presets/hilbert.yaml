title: Hilbert curve
description: It fills a square, and points near on the line stay near on the page.
source: David Hilbert, 1891
tags: [curve, space-filling]

axiom: A
rules:
  A: +BF-AFA-FB+
  B: -AF+BFB+FA-
generations: 5
palette: dusk
stroke-width: 0.4step
