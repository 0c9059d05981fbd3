"""The point of a drawing's ink that is nearest to a given point."""

import numpy as np

from .figure import Figure
from .marks import Bounds
from .pieces.placing import Placed, Table, Window

BEAM = 256  # pieces followed at each level


def nearest_ink(figure: Figure, point: complex, precision: float) -> complex:
    if figure.outlines:
        window = Window(Bounds(0, 0, 0, 0), precision, np.ones_like, keeps_ends=True)
        table = Table(figure.pieces, figure.outlines, window)
        placed = table.whole(point, precision)
        while (is_large := table.radii(placed) > table.smallest[placed.piece]).any():
            placed = Placed.joined([placed.where(~is_large), table.split(placed.where(is_large))])
            placed = placed.take(np.argsort(np.abs(placed.centre) - table.radii(placed))[:BEAM])
        marks = table.marks(placed)
        start, end = marks.start, marks.end
    else:
        start, end = (
            (figure.marks.start - point) / precision,
            (figure.marks.end - point) / precision,
        )
    move = np.where(end == start, 1e-9, end - start)
    feet = start + (-start / move).real.clip(0, 1) * move
    return point + precision * complex(feet[np.abs(feet).argmin()])
