"""The fast way for a multitude of tiny segments.

With their ends moved to the nearest samples (by a sixth of a pixel at most) they come in only a few
shapes, so each shape is filled once and then stamped wherever it occurs.
"""

import numpy as np

from ...arrays import Array, is_constant, mapped, ranges, take
from .lattice import PAD, Band, Lattice
from .spans import SAMPLES, Covered, capsule_spans

LONGEST = 15  # in a and in b
THICKEST = 7
RADIUS_STEPS = 8
_SIDE = 2 * LONGEST + 3
KEYS = (THICKEST * RADIUS_STEPS + 1) * _SIDE**2


def are_tiny(p: Array, q: Array, radius: Array, lattice: Lattice, height: int) -> Array:
    """Which segments can be stamped without leaving the padding."""
    move, middle = q - p, (p + q) * (complex(lattice.m, 1) / 2 / lattice.samples)
    found: Array = (abs(move.real) <= LONGEST) & (abs(move.imag) <= LONGEST) & (radius <= THICKEST)
    found &= abs(middle.real - PAD - lattice.width / 2) < lattice.width / 2 + 3
    found &= abs(middle.imag - PAD - height / 2) < height / 2 + 3
    return found


class Stamps:
    def __init__(self, lattice: Lattice, p: Array, q: Array, radius: Array, layer: Array) -> None:
        (a, b), (c, d) = (
            np.rint(end.view(float)).astype(np.int32).reshape(-1, 2).T for end in (p, q)
        )
        self.address = lattice.address(a.astype(np.intp), b.astype(np.intp))
        self.row = ((a + c + lattice.m * (b + d)) // (2 * lattice.samples) - PAD).astype(np.int32)
        self.layer = layer
        thickness = mapped(lambda r: np.rint(r * RADIUS_STEPS).astype(np.int32), radius)
        self.key = (thickness * _SIDE + (c - a + _SIDE // 2)) * _SIDE + (d - b + _SIDE // 2)

    def covered(self, band: Band, shapes: "Shapes") -> Covered:
        # A tiny segment reaches under 5 pixels from its middle, so PAD has room for these.
        rows = np.flatnonzero((self.row >= band.top - 5) & (self.row < band.bottom + 5))
        keys = self.key.take(rows)
        sizes = shapes.size_class.take(keys)
        for size, table in shapes.tables.items():
            chosen = np.flatnonzero(sizes == size)
            for start in range(0, len(chosen), step := SAMPLES // size):
                part = chosen[start : start + step]
                covered = table.take(shapes.number.take(keys.take(part)), axis=0)
                covered += (self.address.take(rows.take(part)) - band.origin)[:, None]
                layer = take(self.layer, rows.take(part))
                yield covered.ravel(), layer[:1] if is_constant(layer) else np.repeat(layer, size)


class Shapes:
    """The samples of each shape in use, padded with repeats into a few rectangular tables."""

    def __init__(self, lattice: Lattice, is_used: Array) -> None:
        keys = np.flatnonzero(is_used)
        radius = keys // _SIDE**2 / RADIUS_STEPS + 1e-6
        q = keys // _SIDE % _SIDE - _SIDE // 2 + 1j * (keys % _SIDE - _SIDE // 2)
        first = np.ceil(np.minimum(q.imag, 0) - radius).astype(np.intp)
        counts = np.ceil(np.maximum(q.imag, 0) + radius).astype(np.intp) - first
        b, left, right = capsule_spans(0 * q, q, radius, first, counts)
        left = np.ceil(left).astype(np.intp)
        lengths = np.maximum(np.ceil(right).astype(np.intp) - left, 0)
        offsets = lattice.address(ranges(left, lengths), np.repeat(b.astype(np.intp), lengths))
        sizes = np.add.reduceat(lengths, np.cumsum(counts) - counts)
        starts = np.cumsum(sizes) - sizes
        classes = np.ceil(1.3 ** np.ceil(np.log(sizes) / np.log(1.3) + 1e-9)).astype(np.int16)
        self.size_class, self.number = np.zeros((2, len(is_used)), np.int32)
        self.size_class[keys] = classes
        self.tables: dict[int, Array] = {}
        for size in sorted(set(classes.tolist())):
            rows = np.flatnonzero(classes == size)
            self.number[keys[rows]] = np.arange(len(rows))
            self.tables[size] = offsets[starts[rows, None] + np.arange(size) % sizes[rows, None]]
