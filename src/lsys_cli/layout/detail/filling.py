"""What `fill` covers: the closed curves' outlines, or how often they wind round each sample.

A chain's sprite holds the winding numbers of the chain closed by its chord. Those add up: a longer
chain is its parts' sprites plus the polygon of their chords. A chord's ends are moved to the
nearest samples, both in the sprite and in that polygon, so the two cancel without a crack.
"""

import numpy as np

from ...arrays import Ints
from ...errors import LimitError
from ...geometry.curves import closed_curves
from ...geometry.pieces import Pieces
from ..rounding import rounded
from ..scene import Scene
from ..spans import crossings, needed_corners, next_corners
from ..tracing import shows_corners
from .marking import by_strokes, outlined
from .placing import Catalogue
from .sheets import Copies, Painter, Sheet
from .tiers import Boxes, Tier

WINDING_BYTES = 6  # a sample's, at most: a wide sum, and the narrow copy of it that is kept
MOST_TURNS = 2**15 - 1  # a sample counts no further, so that no sum wraps round to 0


def curves_to_fill(pieces: Pieces, scene: Scene) -> Pieces | None:
    page = scene.page
    precision = page.tolerance / page.zoom / max(page.width, page.height)
    if not pieces.all or not (curves := closed_curves(_with_extents(pieces), precision)):
        return None
    return _with_extents(Pieces(curves, []))


def _with_extents(pieces: Pieces) -> Pieces:
    if measured := pieces.with_extents():
        return measured
    raise LimitError("the closed curves have too many corners to fill", hint="lower -n")


class Winding(Painter):
    def __init__(self, tier: Tier, catalogue: Catalogue, scale: complex, scene: Scene) -> None:
        copy_rows = np.flatnonzero(~tier.is_mark)
        curves = np.cumsum(tier.placed.begins, dtype=np.int32)
        lines, rows = outlined(catalogue, tier.placed.where(tier.is_mark))
        lines = by_strokes(lines, rows, tier.is_mark, curves)
        if shows_corners(scene) and len(lines):
            lines = rounded(lines, scene)

        # Pairs of corners, of shape (pairs, 2), and the row of the tier at which each belongs.
        chords = np.rint(catalogue.ends(tier.sprites) * scale)[tier.sprite[copy_rows]]
        pairs = [np.stack((lines.start.xy, lines.end.xy), 1) * scale, chords + tier.anchor[:, None]]
        places = [lines.polygon, copy_rows]
        if tier.owners is not None:  # a chain comes back along its chord, after its last row
            is_unbroken = np.array([piece.is_unbroken for piece in catalogue.pieces])
            chains = np.flatnonzero(is_unbroken[tier.owners.piece])
            pairs.append(np.rint(catalogue.ends(tier.owners) * scale)[chains, ::-1])
            places.append(np.searchsorted(tier.placed.owner, chains, "right") - 1)

        order = np.argsort(np.concatenate(places), kind="stable")
        self.corners = np.concatenate(pairs)[order].ravel()
        of_corners = np.concatenate(places)[order].repeat(2)
        self.curve, self.owner = curves[of_corners], tier.placed.owner[of_corners]
        self.following = next_corners(self.curve)

    def painted(self, boxes: Boxes, copies: Copies, sprites: Sheet) -> Sheet:
        column = self.corners.real - boxes.left[self.owner]
        kept = needed_corners(column < 0, column > boxes.width[self.owner], self.following)
        start, owner = self.corners[kept], self.owner[kept]
        end = start[next_corners(self.curve[kept])]
        low, high = np.minimum(start.imag, end.imag), np.maximum(start.imag, end.imag)
        side, b, a, turns = crossings(start, end, *boxes.rows(owner, low, high))
        owner, blank = owner[side], Sheet.blank(boxes, np.int16)
        addresses = blank.addresses(owner, b - boxes.top[owner], boxes.columns(owner, a))
        may_overflow = len(start) + len(copies) * sprites.largest > MOST_TURNS
        dtype = np.int32 if may_overflow else np.int16
        # The turns of each row add up to nothing, so one running sum serves the whole sheet.
        order = np.argsort(addresses)
        windings: Ints = np.append(0, np.cumsum(turns[order].astype(np.intp))).astype(dtype)
        lengths = np.diff(addresses[order], prepend=0, append=len(blank.samples))
        sheet = Sheet(boxes, np.repeat(windings, lengths))
        for target, sprite in copies.overlaps(sheet, sprites.images):
            target += sprite
        if may_overflow:
            sheet.samples.clip(-MOST_TURNS, MOST_TURNS, out=sheet.samples)
            return Sheet(sheet.boxes, sheet.samples.astype(np.int16))
        return sheet
