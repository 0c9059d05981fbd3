"""Paint instanced pieces: as marks and stand-ins if those are few, and else from a bitmap.

A drawing that overdraws itself at too many headings gets a coarse bitmap. That is enough where the
ink is solid, and the marks that lie elsewhere are often few, so those are painted as they are.
"""

import math
from dataclasses import replace

import numpy as np
from PIL import Image

from ...arrays import Bools
from ...geometry.pieces import Pieces
from ...layout.detail.choosing import filled_curves
from ...layout.detail.descent import Sieve
from ...layout.detail.placing import Catalogue
from ...layout.detail.sketching import fill_sketch, ink_sieve, ink_sketch, marks_in_view
from ...layout.drawing import Drawing
from ...layout.finishing import finished
from ...layout.rounding import rounded
from ...layout.scene import Scene
from ...layout.tracing import is_blended, shows_corners, with_fills
from .effort import are_quick
from .paint import paint

FEW_TO_CHOOSE = 30_000  # choosing these is quicker than planning sprites; so is choosing
MARKS_PER_PIXEL = 1 / 30  # this many, on a large canvas
EDGE_PATIENCE = 3  # times as many are worth trying where the other way is a rough one
BLENDED_MARKS = 3_000_000  # only marks can blend translucent colours, which is worth some time


def paint_pieces(pieces: Pieces, scene: Scene) -> tuple[Image.Image, bool]:
    """The image, in the modes of `paint`, and whether it is blank."""
    sieve = ink_sieve(Catalogue(pieces), scene, keeps_strokes=False)
    curves = filled_curves(pieces, scene)
    if drawing := sparse_drawing(sieve, curves, scene):
        return paint(drawing), drawing.is_blank

    from ...layout.detail.solid import covering, inner_cells
    from .tiles import finest_tiles

    tiles, size = finest_tiles(sieve.catalogue, curves, scene), scene.page.raster_size
    if not tiles.sampling.is_rough:
        return tiles.image(*size), tiles.is_blank

    shrink = tiles.sampling.shrink
    width, height = (math.ceil(side / shrink) for side in size)
    is_solid = np.zeros((height, width), bool)
    image = _enlarged(tiles.image(width, height, is_solid), shrink, size)
    is_solid = inner_cells(is_solid)
    sieve = replace(sieve, is_covered=covering(is_solid, shrink / scene.page.density))
    if drawing := sparse_drawing(sieve, curves, scene, EDGE_PATIENCE):
        image = _patched(paint(drawing), image, is_solid, shrink)
    return image, tiles.is_blank


def sparse_drawing(
    sieve: Sieve, curves: Catalogue | None, scene: Scene, patience: int = 1
) -> Drawing | None:
    """What the sieve keeps, over the fill; None if that is too much to paint quickly."""
    width, height = scene.page.raster_size
    fewest = BLENDED_MARKS if is_blended(scene) else FEW_TO_CHOOSE
    most = max(fewest, patience * MARKS_PER_PIXEL * width * height)
    marks = marks_in_view(sieve, scene, most)
    if marks is None or not are_quick(len(marks), sieve.ink(marks), scene):
        return None
    fills = None
    if curves:
        fills = fill_sketch(curves, scene, 2 * most)  # its chords are shorter than the stand-ins
        if fills is None or not are_quick(len(fills), 0, scene):
            return None
    sketch, _ = ink_sketch(sieve, marks, scene, keeps_strokes=False)
    if shows_corners(scene) and len(sketch):
        sketch = rounded(sketch, scene)
    return finished(with_fills(sketch, fills), scene)


def _enlarged(image: Image.Image, times: int, size: tuple[int, int]) -> Image.Image:
    smooth = image.convert("RGB") if image.mode == "P" else image
    return smooth.resize(size, Image.Resampling.BILINEAR, (0, 0, size[0] / times, size[1] / times))


def _patched(image: Image.Image, patch: Image.Image, cells: Bools, side: int) -> Image.Image:
    """With the patch's pixels in some cells, of shape (rows, columns)."""
    mask = cells.repeat(side, axis=0).repeat(side, axis=1)[: image.height, : image.width]
    return Image.composite(patch, image.convert(patch.mode), Image.fromarray(mask))
