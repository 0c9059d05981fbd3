"""Stage 4: Marks get a page, colours and widths, and become a Drawing."""
