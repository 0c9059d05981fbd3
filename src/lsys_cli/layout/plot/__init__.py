"""For pens and lasers: each line once, in long strokes, with little travel between them."""
