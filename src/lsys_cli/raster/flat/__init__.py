"""Paint a Drawing by point sampling, exactly as its SVG describes it.

Each pixel holds a few dozen samples, on a grid that is slightly turned (`lattice`). A stroke is the
union of its segments' capsules, and a polygon is filled by its winding number. In the grid's own
rows both come down to runs of samples, found for thousands of shapes at once (`spans`); a multitude
of tiny segments is stamped from a few ready shapes instead (`stamps`). Each covered sample takes
the number of the uppermost stroke, and a pixel is the mean of its samples' colours (`paint`). The
canvas is painted in bands, so memory does not follow its size. Under a few lines of one ink, only
the covered samples are counted (`sparse`).

Instanced pieces whose marks would take too long (`effort`) skip the Drawing. Layout paints their
samples from sprites, and only the mean is taken here (`pieces`, `tiles`). Both end in `shades`.

No rasteriser that has wheels for every system draws round joins and takes a colour and a width for
each of a million segments in one call.
"""
