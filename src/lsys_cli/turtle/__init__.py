"""Stage 3: the turtle reads a Word and leaves Marks, measured in steps."""
