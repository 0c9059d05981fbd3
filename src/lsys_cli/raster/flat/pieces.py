"""Paint instanced pieces: as marks and stand-ins if those are few, and else from a bitmap.

A drawing that overdraws itself at too many headings gets a coarse bitmap. That is enough where the
ink is solid, and the marks that lie elsewhere are often few, so those are painted as they are.
"""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PIL import Image

from ...arrays import Bools
from ...geometry.pieces import Pieces
from ...layout.detail.choosing import filled_curves
from ...layout.detail.descent import Sieve
from ...layout.detail.placing import Catalogue, Placed
from ...layout.detail.sketching import fill_sketch, ink_sieve, ink_sketch, marks_in_view
from ...layout.finishing import finished
from ...layout.rounding import rounded
from ...layout.scene import Scene
from ...layout.sketch import Sketch
from ...layout.tracing import is_blended, shows_corners, with_fills
from .effort import effort
from .paint import paint

if TYPE_CHECKING:
    from .tiles import Tiles

FEW_TO_CHOOSE = 30_000  # choosing these is quicker than planning sprites; so is choosing
MARKS_PER_PIXEL = 1 / 30  # this many, on a large canvas
EDGE_PATIENCE = 3  # times as many are worth trying where the other way is a rough one
BLENDED_MARKS = 3_000_000  # only marks can blend translucent colours, which is worth some time
MOST_EFFORT = 4  # that marks are worth, to keep them off a rough grid

Painted = tuple[Image.Image, bool]  # in the modes of `paint`; and whether it is blank


class FewMarks(NamedTuple):
    """What a sieve keeps, and the fill under it."""

    sieve: Sieve
    marks: Placed
    fills: Sketch | None
    effort: float

    def painted(self, scene: Scene) -> Painted:
        sketch, _ = ink_sketch(self.sieve, self.marks, scene, keeps_strokes=False)
        if shows_corners(scene) and len(sketch):
            sketch = rounded(sketch, scene)
        drawing = finished(with_fills(sketch, self.fills), scene)
        return paint(drawing), drawing.is_blank


def paint_pieces(pieces: Pieces, scene: Scene) -> Painted:
    sieve = ink_sieve(Catalogue(pieces), scene, keeps_strokes=False)
    curves = filled_curves(pieces, scene)
    few = few_marks(sieve, curves, scene)
    if few and few.effort <= 1:
        return few.painted(scene)

    from .tiles import Tiler

    tiler = Tiler(sieve.catalogue, curves, scene)
    if tiles := tiler.fine():
        return tiles.image(*scene.page.raster_size), tiles.is_blank
    if few:  # slow, but better than a rough grid
        return few.painted(scene)
    return _with_exact_edges(tiler.rough(), sieve, curves, scene)


def few_marks(
    sieve: Sieve, curves: Catalogue | None, scene: Scene, patience: int = 1
) -> FewMarks | None:
    """None if they are too many to choose, or too slow to paint."""
    width, height = scene.page.raster_size
    fewest = BLENDED_MARKS if is_blended(scene) else FEW_TO_CHOOSE
    most = max(fewest, patience * MARKS_PER_PIXEL * width * height)
    marks = marks_in_view(sieve, scene, most)
    if marks is None or (of_ink := effort(len(marks), sieve.ink(marks), scene)) > MOST_EFFORT:
        return None
    if not curves:
        return FewMarks(sieve, marks, None, of_ink)
    fills = fill_sketch(curves, scene, 2 * most)  # its chords are shorter than the stand-ins
    if fills is None or (of_fills := effort(len(fills), 0, scene)) > MOST_EFFORT:
        return None
    return FewMarks(sieve, marks, fills, max(of_ink, of_fills))


def _with_exact_edges(
    tiles: "Tiles", sieve: Sieve, curves: Catalogue | None, scene: Scene
) -> Painted:
    """A rough grid; but where its ink is not solid, the marks themselves, if they are quick."""
    from ...layout.detail.solid import covering, inner_cells

    size, shrink = scene.page.raster_size, tiles.sampling.shrink
    width, height = (math.ceil(side / shrink) for side in size)
    is_solid = np.zeros((height, width), bool)
    image = _enlarged(tiles.image(width, height, is_solid), shrink, size)
    is_solid = inner_cells(is_solid)
    sieve = replace(sieve, is_covered=covering(is_solid, shrink / scene.page.density))
    edges = few_marks(sieve, curves, scene, EDGE_PATIENCE)
    if edges and edges.effort <= 1:
        image = _patched(edges.painted(scene)[0], image, is_solid, shrink)
    return image, tiles.is_blank


def _enlarged(image: Image.Image, times: int, size: tuple[int, int]) -> Image.Image:
    smooth = image.convert("RGB") if image.mode == "P" else image
    return smooth.resize(size, Image.Resampling.BILINEAR, (0, 0, size[0] / times, size[1] / times))


def _patched(image: Image.Image, patch: Image.Image, cells: Bools, side: int) -> Image.Image:
    """With the patch's pixels in some cells, of shape (rows, columns)."""
    mask = cells.repeat(side, axis=0).repeat(side, axis=1)[: image.height, : image.width]
    return Image.composite(patch, image.convert(patch.mode), Image.fromarray(mask))
