"""Stage 2: a Grammar becomes a Word."""
