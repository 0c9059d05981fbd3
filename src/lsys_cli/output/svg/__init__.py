"""SVG, still and animated."""
