"""The marks that a window shows, at a cost that follows its pixels and not the generation.

Placed pieces are split from the top down, all at once. Those out of view are dropped, as are those
that lie on top of a twin, and one too small to show its shape is drawn as a single stand-in line.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Array, batches, constant, ranges
from ...errors import LimitError
from ...limits import Limits, amount
from ..marks import Bounds, Marks
from .assemble import Piece
from .outline import Outline

SMALLEST = 1.6  # pixels across: a piece this small is not split
TWINS = 0.5  # pixels: like pieces that lie this close are drawn once
BATCH = 2**16


class Window(NamedTuple):
    bounds: Bounds  # in steps
    pixel: float  # likewise
    pixels_wide: Callable[[Array], Array]  # from the turtle's widths
    is_exact: bool  # only what is out of view may be left out
    keeps_curves_closed: bool  # for filling: nothing is dropped, only drawn coarsely


class _Placed(NamedTuple):
    """Instances of pieces, in drawing order, in pixels from the window's centre."""

    piece: Array
    centre: Array
    motion: Array
    along: Array
    share: Array
    depth: Array

    def take(self, rows: Array | slice) -> "_Placed":
        return _Placed(*(column[rows] for column in self))


def descend(pieces: list[Piece], outlines: list[Outline], window: Window, limits: Limits) -> Marks:
    table = _Table(pieces, outlines, window)
    low, high = window.bounds.corners
    middle, half = (low + high) / 2, (high - low) / 2 / window.pixel
    top = len(pieces) - 1
    start = (
        (table.centre[top] - middle) / window.pixel,
        1 / window.pixel + 0j,
        0.0,
        1.0,
        np.int32(0),
    )
    placed = _Placed(np.array([top]), *(np.array([value]) for value in start))
    finished, drawn = [table.marks(placed.take(slice(0)))], 0
    while len(placed.piece):
        growing, inside = [], 0.0
        for batch in batches(table.part_count[placed.piece], BATCH):
            parts = table.split(placed.take(batch))
            radius = table.radius[parts.piece] * np.abs(parts.motion)
            beyond = np.maximum(
                abs(parts.centre.real) - half.real, abs(parts.centre.imag) - half.imag
            )
            is_hidden = beyond > radius + table.reach[parts.piece]
            is_done = radius <= table.smallest[parts.piece]
            if window.keeps_curves_closed:
                is_done, is_hidden = is_done | is_hidden, np.zeros_like(is_hidden)
            if window.is_exact:
                inside += table.count[parts.piece[(beyond < -radius) & ~is_done]].sum()
            finished.append(table.marks(parts.take(np.flatnonzero(is_done & ~is_hidden))))
            growing.append(parts.take(np.flatnonzero(~is_done & ~is_hidden)))
            drawn += len(finished[-1])
        placed = _Placed(*map(np.concatenate, zip(*growing, strict=True)))
        del growing
        if window.is_exact:
            limits.check_segments(drawn + int(min(inside, 1e300)), at_least=True)
        elif not window.keeps_curves_closed:
            placed = placed.take(table.without_twins(placed))
        _check_size(drawn + len(placed.piece), limits)
    marks = Marks.joined(finished)
    del finished
    assert marks.along is not None
    marks = marks.take(np.argsort(marks.along, kind="stable"))
    for points in (marks.start, marks.end):
        points *= window.pixel
        points += middle
    return marks


def _check_size(size: int, limits: Limits) -> None:
    if size > (most := max(limits.segments, Limits().segments)):
        raise LimitError(
            f"the canvas shows at least {amount(size)} separate pieces; the limit is {most:,}",
            hint="lower --size or -n, or raise --max-segments",
        )


class _Table:
    """The pieces as arrays. Points are measured from each piece's centre."""

    def __init__(self, pieces: list[Piece], outlines: list[Outline], window: Window) -> None:
        self.pixel = window.pixel
        forms = {piece.form: (piece, own) for piece, own in zip(pieces, outlines, strict=True)}
        numbers = {form: number for number, form in enumerate(forms)}
        self.form = np.array([numbers[piece.form] for piece in pieces])
        shapes = np.array([_shape(*pair, window.keeps_curves_closed) for pair in forms.values()])
        self.centre, radius, self.start, self.end, spread = shapes[self.form].T
        self.radius, self.spread = radius.real.copy(), spread.real.copy()
        self.count = np.array([float(min(piece.count, 10**250)) for piece in pieces])
        self.tag = np.array([piece.tag for piece in pieces], np.int32)
        self.width = np.array([own.widest for own in outlines])
        self.has_one_width = bool((self.width == self.width[0]).all())
        self.reach = window.pixels_wide(self.width) / 2 + 1
        thinnest = window.pixels_wide(np.array([own.thinnest for own in outlines]))
        self.smallest = (
            np.minimum(3 * thinnest, SMALLEST + np.maximum(thinnest - 1, 0) / 4).clip(0.5) / 2
        )
        self.part_count = np.array([len(piece.parts) for piece in pieces])
        self.smallest[:] = -1 if window.is_exact else self.smallest
        self.smallest[self.part_count == 0] = np.inf
        self.first_part = np.cumsum(self.part_count) - self.part_count
        rows = []
        for piece in pieces:
            before = 0
            for child, offset, motion, depth in piece.parts:
                centre = offset + motion * self.centre[child.number] - self.centre[piece.number]
                rows.append(
                    (
                        child.number,
                        centre,
                        motion,
                        before / piece.count,
                        child.count / piece.count,
                        depth,
                    )
                )
                before += child.count
        self.parts = _Placed(*map(np.array, zip(*rows, strict=True)))

    def split(self, placed: _Placed) -> _Placed:
        counts = self.part_count[placed.piece]
        own = self.parts.take(ranges(self.first_part[placed.piece], counts))
        _, centre, motion, along, share, depth = (np.repeat(column, counts) for column in placed)
        return _Placed(
            own.piece.astype(np.int32),
            centre + motion * own.centre,
            motion * own.motion,
            along + share * own.along,
            share * own.share,
            (depth + own.depth).astype(np.int32),
        )

    def without_twins(self, placed: _Placed) -> Array:
        """The rows that no later row covers. A hash table finds nearly all, without a sort."""
        keys = np.empty(len(placed.piece), np.int64)
        for start in range(0, len(keys), BATCH):
            batch = placed.take(slice(start, start + BATCH))
            key = self.form[batch.piece] + self.width[batch.piece].view(np.int64)
            rim = batch.motion * self.radius[batch.piece]
            for value in (batch.centre.real, batch.centre.imag, rim.real, rim.imag):
                key += np.rint(value.clip(-1e17, 1e17) / TWINS).astype(np.int64)
                key *= 0x2545F4914F6CDD1D
                key ^= key >> 29
            keys[start : start + BATCH] = key
        rows = np.arange(len(keys), dtype=np.int32)
        slots = keys & (size := 2 ** len(keys).bit_length() * 2) - 1
        latest = np.empty(size, np.int32)
        latest[slots] = rows
        winner = latest[slots]
        return np.flatnonzero((winner == rows) | (keys[winner] != keys))

    def marks(self, placed: _Placed) -> Marks:
        piece, centre, motion = placed[:3]
        width = constant(self.width[0], len(piece)) if self.has_one_width else self.width[piece]
        start, end = centre + motion * self.start[piece], centre + motion * self.end[piece]
        lines = Marks.lines(start, end, width, self.tag[piece] + placed.depth)
        spread = np.minimum(self.spread[piece] * np.abs(motion), self.smallest[piece].clip(0))
        spread = (np.rint(spread * 8) / 8).astype(np.float32)  # few widths make few styles
        return replace(lines, along=placed.along, spread=spread)


def _shape(piece: Piece, outline: Outline, needs_ends: bool) -> tuple[complex, ...]:
    """A piece's centre and radius, and its stand-in line's ends and added width."""
    hull = np.array(outline.hull)
    centre = complex(Bounds.around(hull).corners.mean())
    radius = float(np.abs(hull - centre).max())
    first = hull[np.abs(hull - centre).argmax()]
    ends = first, hull[np.abs(hull - first).argmax()]
    longest = abs(ends[1] - ends[0])
    if not piece.parts or (piece.is_unbroken and (needs_ends or abs(piece.shift) > longest / 2)):
        ends = 0, piece.shift  # so that a curve stays one stroke
    unit = (hull - centre) / (radius or 1)
    area = (unit.conj() * np.roll(unit, -1)).imag.sum() / 2
    return centre, radius, ends[0] - centre, ends[1] - centre, abs(area) * radius / 2
