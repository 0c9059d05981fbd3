"""What the turtle leaves behind, and the measurements that framing it takes."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array, constant, is_constant, take

LINE, DOT, EDGE = range(3)


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(*groups: Array) -> "Bounds":
        xs = [extreme(points.real) for points in groups for extreme in (np.min, np.max)]
        ys = [extreme(points.imag) for points in groups for extreme in (np.min, np.max)]
        return Bounds(float(min(xs)), float(min(ys)), float(max(xs)), float(max(ys)))

    @property
    def corners(self) -> Array:
        return np.array([complex(self.left, self.bottom), complex(self.right, self.top)])

    @property
    def longer_side(self) -> float:
        return max(self.right - self.left, self.top - self.bottom)


class Survey(NamedTuple):
    segments: int = 0
    bounds: Bounds | None = None  # None: nothing is drawn
    step: float = 1.0  # the geometric mean of the segments' lengths
    thinnest: float = 1.0
    widest: float = 1.0
    highest_tag: int = 0


class Tagging(NamedTuple):
    """What a mark's tag records: `turtle` (its colour number), `depth`, `symbol` or nothing."""

    by: str = ""
    colours: int = 256  # after how many the colour numbers start again


@dataclass(frozen=True, eq=False)
class Marks:
    """One row for each segment, dot and polygon edge, in the order of drawing."""

    start: Array  # points are complex: x + iy
    end: Array
    shape: Array
    polygon: Array  # a number that the edges of one polygon share
    width: Array  # of a line, in pens; of a dot, its diameter
    tag: Array
    z: Array | None = None  # the heights of start and end, as one complex number
    along: Array | None = None  # how far along the whole path, 0 to 1, where rows do not tell
    spread: Array | None = None  # added to the width of a line that stands in for finer detail

    @staticmethod
    def lines(start: Array, end: Array, width: Array, tag: Array) -> "Marks":
        zeros = constant(LINE, len(start), np.int8)
        return Marks(start, end, zeros, zeros, width, tag)

    @staticmethod
    def joined(groups: Sequence["Marks"]) -> "Marks":
        filled = [group for group in groups if len(group)] or groups[:1]
        if len(filled) == 1:
            return filled[0]
        columns = {name: [getattr(g, name) for g in filled] for name in filled[0].columns()}
        return Marks(**{name: _concatenated(parts) for name, parts in columns.items()})

    def __len__(self) -> int:
        return len(self.start)

    def columns(self) -> dict[str, Array]:
        return {f.name: a for f in fields(self) if (a := getattr(self, f.name)) is not None}

    def take(self, rows: Array) -> "Marks":
        return replace(self, **{name: take(array, rows) for name, array in self.columns().items()})

    def where(self, keep: Array) -> "Marks":
        return self if keep.all() else self.take(np.flatnonzero(keep))

    def survey(self) -> Survey:
        if not len(self):
            return Survey()
        lines, dots = self.where(self.shape == LINE), self.where(self.shape == DOT)
        extremes = [self.start, self.end]
        if len(dots):
            extremes += [dots.start + dots.width * reach for reach in (0.5 + 0.5j, -0.5 - 0.5j)]
        found = Survey(len(lines), Bounds.around(*extremes), highest_tag=int(self.tag.max()))
        lengths = np.abs(lines.end - lines.start)
        if not len(lengths := lengths[lengths > 0]):
            return found
        return found._replace(
            step=float(np.exp(np.log(lengths).mean())),
            thinnest=float(lines.width.min()),
            widest=float(lines.width.max()),
        )


def _concatenated(parts: list[Array]) -> Array:
    if all(is_constant(part) and part[0] == parts[0][0] for part in parts):
        return np.broadcast_to(parts[0][0], sum(map(len, parts)))
    return np.concatenate(parts)
