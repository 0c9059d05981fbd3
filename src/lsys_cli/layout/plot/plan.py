"""The plot: for each pen in turn, its strokes in the order in which to draw them."""

import numpy as np

from ...arrays import Array, constant
from ...grammar.colours import Colour
from ...turtle.marks import Marks
from ..drawing import Strokes, join
from .overlaps import clusters, once
from .tour import short_tour
from .trails import trails

ROUNDS = 3  # of ordering the strokes and then choosing where loops start


def planned(marks: Marks, colours: tuple[Colour, ...], tolerance: float) -> Strokes:
    tolerance *= 100
    marks = marks.where(np.abs(marks.end - marks.start) > 4 * tolerance)
    if not len(marks):
        return join(marks, tolerance)
    start, end, uppermost = once(marks, tolerance)
    pens = np.array([colours.index(colour) for colour in colours])[marks.tag[uppermost]]
    layers = []
    for pen in np.flatnonzero(np.bincount(pens)).tolist():
        rows = np.flatnonzero(pens == pen)
        rows = rows[np.argsort(uppermost[rows], kind="stable")]
        a, b = _routed(start[rows], end[rows], tolerance)
        width = float(np.median(marks.width[uppermost[rows]]))  # one pen has one width
        layers.append(Marks.lines(a, b, constant(width, len(a)), constant(pen, len(a), np.int32)))
    return join(Marks.joined(layers), tolerance)


def _routed(start: Array, end: Array, tolerance: float) -> tuple[Array, Array]:
    """The same edges, each turned and placed as the pen meets it."""
    ends = np.concatenate((start, end))
    vertex = clusters(ends.imag, tolerance, clusters(ends.real, tolerance))
    points = np.empty(vertex.max() + 1, complex)
    points[vertex] = ends
    strokes = trails(vertex[: len(start)], vertex[len(start) :], points)
    for _ in range(ROUNDS if any(stroke[0] == stroke[-1] for stroke in strokes) else 1):
        tour = short_tour(points[[stroke[side] for stroke in strokes for side in (0, -1)]])
        strokes = [strokes[end >> 1][:: -1 if end & 1 else 1] for end in tour.tolist()]
        _enter_loops_well(strokes, points)
    a, b = ([v for stroke in strokes for v in stroke[part]] for part in (slice(-1), slice(1, None)))
    return points[a], points[b]


def _enter_loops_well(strokes: list[list[int]], points: Array) -> None:
    """A closed stroke can start anywhere, so it starts where the pen's detour is least."""
    for at, stroke in enumerate(strokes):
        if stroke[0] == stroke[-1] and len(strokes) > 1:
            around = [s[-1] for s in strokes[max(at - 1, 0) : at]] + [
                s[0] for s in strokes[at + 1 : at + 2]
            ]
            best = int(np.abs(points[stroke, None] - points[around]).sum(axis=1).argmin())
            strokes[at] = stroke[best:-1] + stroke[: best + 1]
