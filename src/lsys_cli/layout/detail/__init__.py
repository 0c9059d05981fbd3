"""Choose, among instanced pieces, what a page can show, at a cost that follows its pixels.

All starts from one descent. The drawing is placed on the page and split into its parts, and those
into theirs, a whole level at a time (`placing`). A sieve drops the pieces that are out of view or
on top of a twin, and stops at those that are single marks or too small to show a shape (`descent`).
These become rows of a Sketch, the small ones as a thick line or a hull (`marking`). For a zoom, or
a curve that leaves most of the page bare, that is the picture (`sketching`).

Where that would give too many marks, the descent stops early, with many copies of a few pieces in
a few poses. Each of those is painted once, as a sprite on a grid of samples, and then copied to
every place. A sprite is made in the same way from smaller ones, so three or four tiers reach from
the page to a sample (`tiers`, `sheets`, `bitmap`). A copy costs the same whatever lies under it,
which is why overdrawing does no harm. Marks become runs of samples (`scanning`). A single ink takes
a bit for each sample (`silhouette`), several are laid over one another in the order of drawing
(`inking`, `tints`), and a fill is a sum of winding numbers (`filling`). A raster takes the mean of
the bitmap's samples. A vector format gets level lines along its rows (`hatching`) where it is
`solid`, and marks elsewhere.

`choosing` is the way in for a Sketch, and `nearest` follows the pieces toward one point.
"""
