"""Whether some marks are quick to paint one by one. The unit of work is a line too short to see."""

import math
from itertools import pairwise

from ...geometry.hulls import convex_hull
from ...geometry.piece import Piece
from ...geometry.pieces import Pieces
from ...layout.scene import Scene
from ...layout.tracing import TEXTURE, is_blended, is_worth_choosing, shows_corners

QUICK_WORK = 1_400_000  # sprites take about as long; or, on a large canvas,
PIXEL_WORK = 1 / 3  # as long as this for each pixel
INK_WORK = 0.2  # for each pixel that a mark covers
ROUND_WORK, FILL_WORK = 4, 12  # how many times the work each of these makes it


def is_quick(pieces: Pieces, scene: Scene) -> bool:
    """For all the marks of a drawing."""
    if is_worth_choosing(pieces, scene, TEXTURE):
        return False
    if not pieces.all:
        return True
    length, area = _length_and_area(pieces)
    scale, pen = scene.page.scale / scene.page.zoom, scene.thinnest  # a zoom shows only a part
    ink = (length * scale + pieces.all[-1].segments * pen) * pen + area * scale * scale
    return effort(pieces.count, ink, scene) <= 1


def _length_and_area(pieces: Pieces) -> tuple[float, float]:
    """Of all the lines together, and of all the dots and polygons."""
    lengths: list[float] = []
    areas: list[float] = []
    for piece in pieces.all:
        length, area = (0.0, 0.0) if piece.parts else _of_mark(piece)
        for part in piece.parts:
            scale = abs(part.motion)
            length += lengths[part.piece.number] * scale
            area += areas[part.piece.number] * scale * scale
        lengths.append(length)
        areas.append(area)
    return lengths[-1], areas[-1]


def _of_mark(mark: Piece) -> tuple[float, float]:
    if not mark.corners:
        return abs(mark.end), math.pi * mark.radius * mark.radius
    hull = convex_hull(list(mark.corners))
    return 0.0, sum((a.conjugate() * b).imag for a, b in pairwise([*hull, hull[0]])) / 2


def effort(marks: int, ink: float, scene: Scene) -> float:
    """Up to 1 is quick. `ink` is the sum of the marks' areas on the page."""
    if is_blended(scene):  # sprites cannot blend, so they are no way out
        return 0
    work = float(marks)
    if shows_corners(scene):
        work *= ROUND_WORK
    if scene.look.fill:
        work *= FILL_WORK
    width, height = scene.page.raster_size
    work += INK_WORK * ink * scene.page.density**2
    return work / max(QUICK_WORK, PIXEL_WORK * width * height)
