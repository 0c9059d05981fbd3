"""Numbers as text, one at a time or in bulk.

In bulk, each number becomes a fixed-width field of bytes, padded with zeros. Fields are laid side
by side as rows, and the zeros are then squeezed out.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..arrays import Complexes, Ints

Fields: TypeAlias = NDArray[np.bytes_]

TIE_BREAK = 1e-4  # symmetric drawings land on exact halves, where noise would decide the rounding
MINUS, POINT, ZERO, PADDING = np.frombuffer(b"-.0\0", np.uint8)


def number(value: float, decimals: int = 3) -> str:
    rounded = round(value, decimals) + 0.0  # which turns -0.0 into 0.0
    return f"{rounded:.{decimals}f}".rstrip("0").rstrip(".")


def in_units(points: Complexes, decimals: int) -> tuple[Ints, Ints]:
    """x and y, as whole numbers of the last decimal place."""
    units = np.rint(points.view(float) * 10**decimals + TIE_BREAK).astype(np.int64)
    return units[::2], units[1::2]


def numerals(units: Ints, decimals: int) -> Fields:
    """Each number's shortest spelling."""
    low, high = int(units.min()), int(units.max())
    if high - low + 1 < len(units):  # it is quicker to spell each distinct value once
        return numerals(np.arange(low, high + 1), decimals).take(units - low)
    rest, matters = np.abs(units), np.zeros(len(units), bool)
    columns = []  # from the last
    for place in range(max(decimals + 1, len(str(max(-low, high))))):
        higher = rest // 10
        digits = (rest - 10 * higher).astype(np.uint8)  # far quicker than %
        if place < decimals:  # no trailing zeros
            matters = matters | (digits > 0)
        else:  # and no leading ones, but for the number 0
            matters = (rest > 0) | ((units == 0) & (place == decimals))
        columns.append((ZERO + digits) * matters)
        if place == decimals - 1:
            columns.append(POINT * matters)
        rest = higher
    if low < 0:
        columns.append(MINUS * (units < 0))
    table = np.stack(columns[::-1], axis=1)  # shape (numbers, characters)
    return table.view(f"S{len(columns)}").ravel()


def squeezed(*columns: Fields | Ints) -> bytes:
    """The text of the columns, row by row. A column of integers holds characters' codes."""
    rows = np.empty(len(columns[0]), [("", column.dtype) for column in columns])
    for name, column in zip(rows.dtype.names or (), columns, strict=True):
        rows[name] = column
    return rows.tobytes().translate(None, b"\0")
