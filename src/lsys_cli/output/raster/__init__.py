"""Anti-aliased pictures, by point sampling in NumPy.

No rasteriser that has wheels for every system draws round joins and takes a colour and width for
each of a million segments in one call; this one does, and paints exactly what the SVG describes.
"""
