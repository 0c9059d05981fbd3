"""Where a bitmap is solid ink, the pieces under it need not be drawn.

Masks have shape (rows, columns), and a square cell of the page for each entry.
"""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from ...arrays import Bools, Floats, Ints
from .placing import Placed


def inner_cells(is_ink: Bools) -> Bools:
    """Those that have ink on all four sides."""
    inner = is_ink.copy()
    inner[1:] &= is_ink[:-1]
    inner[:-1] &= is_ink[1:]
    inner[:, 1:] &= is_ink[:, :-1]
    inner[:, :-1] &= is_ink[:, 1:]
    return inner


def covering(is_solid: Bools, side: float, leeway: float = 0) -> Callable[[Placed, Floats], Bools]:
    """A test for pieces that reach only solid cells, or others by no more than the leeway."""
    rows, columns = is_solid.shape
    bare = np.zeros((rows + 1, columns + 1), np.int32)  # how many lie above and left of each corner
    np.cumsum(~is_solid, axis=1, dtype=np.int32, out=bare[1:, 1:])
    for above, row in pairwise(bare):
        row += above

    def between(middle: Floats, reach: Floats, cells: int) -> tuple[Ints, Ints]:
        first, stop = (middle - reach) / side, (middle + reach) / side + 1
        return first.clip(0, cells).astype(np.intp), stop.clip(0, cells).astype(np.intp)

    def is_covered(placed: Placed, reach: Floats) -> Bools:
        reach = (reach - leeway).clip(0)
        left, right = between(placed.centre.real, reach, columns)
        top, bottom = between(placed.centre.imag, reach, rows)
        top, bottom = top * (columns + 1), bottom * (columns + 1)  # flat addresses are quicker
        down_to_bottom = bare.take(bottom + right) - bare.take(bottom + left)
        found: Bools = down_to_bottom == bare.take(top + right) - bare.take(top + left)
        return found

    return is_covered
