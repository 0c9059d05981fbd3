"""The marks that a window shows, at a cost that follows its pixels and not the generation.

Placed pieces are split from the top down, all at once. Those out of view are dropped, as are those
on top of a twin or under solid ink, and one too small to show its shape becomes a single line.
"""

import numpy as np

from ...arrays import batches
from ...errors import LimitError, warn
from ...limits import DEFAULT_LIMITS, Limits, amount
from ..marks import Marks
from .assemble import Piece
from .outline import Outline
from .placing import BATCH, Placed, Table, Window
from .solid import COARSE, Solid, cell_size

TWINS = 0.3  # pixels: like pieces that lie this close are drawn once
FILL_PIECES, FILL_RADIUS = 150_000, 3  # so dense a curve hides the finer points of its fill
CROWDED = 500  # coarse pieces; with fewer, looking for solid ink costs more than it saves


def descend(pieces: list[Piece], outlines: list[Outline], window: Window, limits: Limits) -> Marks:
    table, middle = Table(pieces, outlines, window), complex(window.bounds.corners.mean())
    descent, placed = _Descent(table, window, limits), table.whole(middle, window.pixel)
    if descent.may_drop and window.may_be_solid:
        placed = descent.until(placed, COARSE * cell_size(table))
        if len(placed.piece) > CROWDED:
            descent.solid = Solid(table, placed, window)
            descent.finished.append(descent.solid.hatching())
            placed = placed.where(~descent.solid.buries(placed, table.radii(placed)))
    descent.until(placed, -1)
    marks = Marks.joined(descent.finished)
    del descent
    assert marks.along is not None
    marks = marks.take(np.argsort(marks.along, kind="stable"))
    for points in (marks.start, marks.end):
        points *= window.pixel
        points += middle
    return marks


class _Descent:
    def __init__(self, table: Table, window: Window, limits: Limits) -> None:
        self.table, self.window, self.limits = table, window, limits
        self.may_drop = not window.is_exact and not window.keeps_curves_closed
        self.twins = TWINS * float(np.clip(table.pen.min() / 0.8, 0.3, 1))
        self.solid: Solid | None = None
        self.finished = [table.marks(table.parts.take(slice(0)))]
        self.drawn = 0

    def until(self, placed: Placed, radius: float) -> Placed:
        """Split until all that is left to draw is this small, and return that in drawing order."""
        small = [placed.take(slice(0))]
        while len(placed.piece):
            placed = self._split(placed)
            is_small = self.table.radii(placed) <= radius
            small.append(placed.where(is_small))
            placed = placed.where(~is_small)
            self._check_size(self.drawn + sum(len(group.piece) for group in (placed, *small)))
        placed = Placed.joined(small)
        return self._thinned(placed.take(np.argsort(placed.along, kind="stable")))

    def _split(self, placed: Placed) -> Placed:
        table, window, half = self.table, self.window, self.window.half
        growing, done, inside = [], [], 0.0
        is_crowded = not window.is_exact and table.part_count[placed.piece].sum() > FILL_PIECES
        for batch in batches(table.part_count[placed.piece], BATCH):
            parts = table.split(placed.take(batch))
            radii = table.radii(parts)
            beyond = np.maximum(
                abs(parts.centre.real) - half.real, abs(parts.centre.imag) - half.imag
            )
            is_hidden = beyond > radii + table.reach[parts.piece]
            is_done = radii <= table.smallest[parts.piece]
            if self.solid:
                is_hidden |= self.solid.buries(parts, radii)
            if window.keeps_curves_closed:
                is_done |= is_crowded & (radii <= FILL_RADIUS)
                is_done, is_hidden = is_done | is_hidden, np.zeros_like(is_hidden)
            if window.is_exact:
                inside += table.count[parts.piece[(beyond < -radii) & ~is_done]].sum()
            done.append(self._thinned(parts.where(is_done & ~is_hidden)))
            self._check_size(self.drawn + sum(len(group.piece) for group in done))
            growing.append(parts.where(~is_done & ~is_hidden))
        self.finished.append(table.marks(self._thinned(Placed.joined(done))))
        self.drawn += len(self.finished[-1])
        if window.is_exact:
            self.limits.check_segments(self.drawn + int(min(inside, 1e300)), at_least=True)
        return self._thinned(Placed.joined(growing))

    def _thinned(self, placed: Placed) -> Placed:
        if not self.may_drop:
            return placed
        area = 4 * self.window.half.real * self.window.half.imag
        placed, is_rough = self.table.thinned(placed, self.twins, area)
        if is_rough:
            warn("the drawing overdraws itself so heavily that its finest detail is approximate")
        return placed

    def _check_size(self, size: int) -> None:
        if size > (most := max(self.limits.segments, DEFAULT_LIMITS.segments)):
            raise LimitError(
                f"the canvas shows at least {amount(size)} separate pieces; the limit is {most:,}",
                hint="lower --size or -n, or raise --max-segments",
            )
