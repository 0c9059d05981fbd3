"""The Drawing: all that a writer needs, and nothing about grammars."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array, changes, mapped, ranges, take
from ..grammar.colours import Colour
from ..turtle.marks import DOT, Marks
from ..turtle.pieces.nest import Use
from .page import Page

CHUNK = 2**13
STRAIGHT = 1e-7  # radians: a smaller bend is rounding noise


@dataclass(frozen=True, eq=False)
class Strokes:
    """Lines, dots and polygons in painting order. Stroke i is `points[bounds[i]:bounds[i + 1]]`.

    A dot is a line from a point to itself, and a polygon repeats its first point at its end.
    """

    points: Array  # complex, in the page's pixels
    bounds: Array
    shape: Array
    colour: Array
    width: Array
    z: Array | None = None

    def __len__(self) -> int:
        return len(self.shape)

    @property
    def sizes(self) -> Array:
        return np.diff(self.bounds)

    def take(self, rows: Array) -> "Strokes":
        sizes = self.sizes[rows]
        points = ranges(self.bounds[rows], sizes)
        styles = (take(column, rows) for column in (self.shape, self.colour, self.width))
        shape, colour, width = styles
        z = None if self.z is None else self.z[points]
        return Strokes(self.points[points], np.append(0, np.cumsum(sizes)), shape, colour, width, z)

    def run_starts(self) -> Array:
        """Which strokes differ in style from the one before."""
        return changes(self.shape, self.colour, self.width)


@dataclass(frozen=True, eq=False)
class Drawing:
    page: Page
    strokes: Strokes
    colours: tuple[Colour, ...]
    background: Colour
    opacity: float = 1.0
    title: str = ""
    description: str = ""
    decimals: int = 2  # how many of them matter in a coordinate
    dpi: float | None = None
    is_plot: bool = False  # each colour is one pen's layer
    parts: tuple[Strokes | list[Use], ...] = ()  # in place of `strokes`; the last is the whole


class Frame(NamedTuple):
    """One picture of an animation."""

    drawing: Drawing
    stays: bool = False  # later frames hold only what they add to this one


class Timing(NamedTuple):
    frames: int
    fps: float
    loops: int  # how many times it plays; 0 is for ever


def _neighbours(count: int) -> Iterator[tuple[slice, slice]]:
    """Each row with the one after it, a few at a time, so that scratch arrays stay in the cache."""
    for start in range(0, count - 1, CHUNK):
        stop = min(start + CHUNK, count - 1)
        yield slice(start, stop), slice(start + 1, stop + 1)


def continues(marks: Marks, tolerance: float) -> Array:
    """Which marks begin where the one before ends, as part of the same line or polygon."""
    found: Array = ~changes(marks.shape, marks.polygon) & mapped(lambda s: s != DOT, marks.shape)
    for before, after in _neighbours(len(marks)):
        gaps = marks.start[after] - marks.end[before]
        found[after] &= abs(gaps.real) + abs(gaps.imag) <= tolerance
        if marks.z is not None:
            found[after] &= abs(marks.z.real[after] - marks.z.imag[before]) <= tolerance
    return found


def goes_straight_on(marks: Marks, joined: Array) -> Array:
    """Which of the joined marks keep the direction of the one before."""
    found = joined.copy()
    for before, after in _neighbours(len(marks)):
        first, second = (marks.end[rows] - marks.start[rows] for rows in (before, after))
        turns = first.conj() * second
        found[after] &= abs(turns.imag) < STRAIGHT * turns.real
        if marks.z is not None:
            rise, next_rise = (marks.z.imag[rows] - marks.z.real[rows] for rows in (before, after))
            found[after] &= abs(next_rise * abs(first) - rise * abs(second)) < STRAIGHT * turns.real
    return found


def merged(marks: Marks, is_straight: Array) -> Marks:
    """One mark for each straight run."""
    if not is_straight.any():
        return marks
    firsts = np.flatnonzero(~is_straight)
    lasts = np.append(firsts[1:], len(marks)) - 1
    z = None if marks.z is None else marks.z.real[firsts] + 1j * marks.z.imag[lasts]
    return replace(marks.take(firsts), end=marks.end.take(lasts), z=z)


def join(marks: Marks, tolerance: float) -> Strokes:
    """Chain marks of one style into strokes. Their tags are colour numbers by now."""
    joined = continues(marks, tolerance) & ~changes(marks.tag, marks.width)
    is_straight = goes_straight_on(marks, joined)
    marks, firsts = merged(marks, is_straight), np.flatnonzero(~joined[~is_straight])
    points = np.insert(marks.end, firsts, marks.start.take(firsts))
    z = None if marks.z is None else np.insert(marks.z.imag, firsts, marks.z.real[firsts])
    bounds = np.append(firsts + np.arange(len(firsts)), len(points))
    shape, colour, width = (take(c, firsts) for c in (marks.shape, marks.tag, marks.width))
    return Strokes(points, bounds, shape, colour, width, z)
