"""A pen cannot fill, so dots and polygons become their outlines."""

from dataclasses import replace

import numpy as np

from ...arrays import constant, ranges
from ...errors import warn
from ...turtle.marks import DOT, EDGE, LINE, Marks
from ..curves import FLATNESS
from ..page import Pen


def outlined(marks: Marks, pen: Pen) -> Marks:
    is_dot = marks.shape == DOT
    if is_dot.any() or (marks.shape == EDGE).any():
        warn("a pen cannot fill: polygons, dots and `fill` are plotted as outlines")
    radius = marks.width / 2 * is_dot
    chords = np.ceil(np.pi * np.sqrt(radius / (2 * FLATNESS))).clip(8, 360)
    counts = np.where(is_dot, chords, 1).astype(np.intp)
    rows = np.repeat(np.arange(len(marks)), counts)
    numbers, turn = ranges(np.zeros_like(counts), counts), 2j * np.pi / counts[rows]
    marks = marks.take(rows)
    return replace(
        Marks.lines(marks.start, marks.end, marks.width, marks.tag),
        start=marks.start + radius[rows] * np.exp(turn * numbers),
        end=marks.end + radius[rows] * np.exp(turn * (numbers + 1)),
        width=np.where(
            marks.shape == LINE, marks.width, constant(float(pen.pixels(1.0)), len(rows))
        ),
    )
