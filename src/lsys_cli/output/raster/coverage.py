"""A drawing's strokes as shapes on the lattice, ready to be asked what they cover in a band."""

from collections.abc import Callable, Iterator
from itertools import takewhile

import numpy as np

from ...arrays import Array, changes, hashed, is_last, mapped, take
from ...layout.drawing import Strokes
from ...turtle.marks import EDGE
from . import spans, stamps
from .lattice import PAD, Band, Lattice

CHUNK = 2**16  # segments prepared at a time


class Coverage:
    """Layers number the strokes' runs from 1; within each source they only rise.

    A dense drawing takes two short cuts: tiny segments are stamped, and repeats are drawn once.
    """

    def __init__(
        self, strokes: Strokes, layers: Array, whole: Band, density: float, is_dense: bool
    ) -> None:
        self.lattice = lattice = whole.lattice
        self.is_abandoned = False  # tells other threads to stop
        self.stamps: list[stamps.Stamps] = []
        lines: list[tuple[Array, ...]] = []
        edges: list[tuple[Array, ...]] = []
        is_used = np.zeros(stamps.KEYS, bool)
        for p, q, owner in _segments(strokes, lattice, density):
            layer, is_line = take(layers, owner), take(strokes.shape, owner) != EDGE
            radius = mapped(
                lambda w: w * (density * lattice.samples**0.5 / 2), take(strokes.width, owner)
            )
            if not is_line.all():
                edges.append(_where((p, q, owner, layer), ~is_line))
            if is_dense:
                is_tiny = is_line & stamps.are_tiny(p, q, radius, lattice, whole.bottom)
                self.stamps.append(stamps.Stamps(lattice, *_where((p, q, radius, layer), is_tiny)))
                is_used[self.stamps[-1].key] = True
                is_line &= ~is_tiny
            lines.append(_where((p, q, radius, layer), is_line))
        self.shapes = stamps.Shapes(lattice, is_used) if is_used.any() else None
        self.lines, self.edges = (
            tuple(map(np.concatenate, zip(*x, strict=True))) for x in (lines, edges)
        )
        self.is_in_order = not self.shapes and not (self.edges and len(self.lines[0]))
        if self.lines:
            self.lines = _without_repeats(self.lines) if is_dense else self.lines
            p, q, radius, _ = self.lines
            self.line_reach = self._reach(p, q, radius / lattice.samples**0.5)
        if self.edges:
            p, q, owner, _ = self.edges
            top, bottom = self._reach(p, q, 0)
            starts = np.flatnonzero(changes(owner))
            sizes = np.diff(starts, append=len(owner))
            q[starts + sizes - 1] = p[starts]  # the winding rule needs it closed to the last bit
            top, bottom = np.minimum.reduceat(top, starts), np.maximum.reduceat(bottom, starts)
            self.edge_reach = np.repeat(top, sizes), np.repeat(bottom, sizes)

    def _reach(self, p: Array, q: Array, radius: Array | float) -> tuple[Array, Array]:
        """The highest and lowest pixel rows that each segment may touch."""
        ys = [(end.real + self.lattice.m * end.imag) / self.lattice.samples - PAD for end in (p, q)]
        return np.minimum(*ys) - radius - 1, np.maximum(*ys) + radius + 1

    def covered(self, band: Band, one_layer_at_a_time: bool = False) -> spans.Covered:
        return takewhile(lambda _: not self.is_abandoned, self._covered(band, one_layer_at_a_time))

    def _covered(self, band: Band, one_layer_at_a_time: bool) -> spans.Covered:
        if self.shapes:
            for group in self.stamps:
                yield from group.covered(band, self.shapes)
        sources: list[tuple[Callable[..., spans.Covered], tuple[Array, ...]]] = []
        if self.edges:
            sources.append((spans.polygons, _near(band, self.edges, *self.edge_reach)))
        if self.lines:
            sources.append((spans.capsules, _near(band, self.lines, *self.line_reach)))
        if not one_layer_at_a_time:
            for fill, columns in sources:
                yield from fill(band, *columns) if len(columns[0]) else ()
            return
        for layer in sorted({layer for _, columns in sources for layer in columns[3].tolist()}):
            for fill, columns in sources:
                first, last = np.searchsorted(columns[3], (layer, layer + 1))
                yield from fill(band, *(c[first:last] for c in columns)) if first < last else ()


def _segments(strokes: Strokes, lattice: Lattice, density: float) -> Iterator[tuple[Array, ...]]:
    """Some segments at a time: their two ends, and the number of their stroke."""
    for start in range(0, len(strokes.points) - 1, CHUNK):
        points = lattice.place(strokes.points[start : start + CHUNK + 1] * density)
        first, last = np.searchsorted(strokes.bounds, (start, start + len(points) - 1), "right")
        is_new = np.zeros(len(points), bool)
        is_new[strokes.bounds[first:last] - start] = True
        at = np.flatnonzero(~is_new[1:])
        yield points.take(at), points.take(at + 1), np.cumsum(is_new).take(at) + (first - 1)


def _without_repeats(lines: tuple[Array, ...]) -> tuple[Array, ...]:
    p, q, radius, _ = lines
    near = np.maximum(radius / 24, 0.25)
    move = np.where((q - p).real < 0, p - q, q - p)
    return _where(lines, is_last(hashed(radius.view(np.int64), (p + q) / near, move / near)))


def _where(columns: tuple[Array, ...], keep: Array) -> tuple[Array, ...]:
    if keep.all():
        return columns
    rows = np.flatnonzero(keep)
    return tuple(take(column, rows) for column in columns)


def _near(band: Band, columns: tuple[Array, ...], top: Array, bottom: Array) -> tuple[Array, ...]:
    return _where(columns, (top < band.bottom) & (bottom >= band.top))
