"""What `round` and `fill` do to chains of segments."""

from dataclasses import replace

import numpy as np

from ..arrays import Array, changes, constant, ranges
from ..turtle.marks import EDGE, LINE, Marks
from .drawing import continues, goes_straight_on, merged

FLATNESS = 0.04  # px: how far a rounded corner's chords may stray from the curve
MOST_CHORDS = 48


def _chains(marks: Marks, joined: Array, tolerance: float) -> tuple[Array, Array, Array]:
    """The first and last mark of each chain, and whether it is a closed curve."""
    firsts = np.flatnonzero(~joined)
    lasts = np.append(firsts[1:], len(marks))[: len(firsts)] - 1
    gaps = np.abs(marks.start[firsts] - marks.end[lasts])
    is_closed = (gaps <= 100 * tolerance) & (lasts - firsts >= 2) & (marks.shape[firsts] == LINE)
    return firsts, lasts, is_closed


def rounded(marks: Marks, share: float, tolerance: float, keep_colours: bool) -> Marks:
    """Each corner as a parabola that starts `share` of the way to the shorter side's middle."""
    joined = continues(marks, tolerance) & (marks.shape == LINE)
    same = ~changes(marks.width, *([marks.tag] if keep_colours else []))
    is_straight = goes_straight_on(marks, joined & same)
    marks, joined = merged(marks, is_straight), joined[~is_straight]
    firsts, lasts, is_closed = _chains(marks, joined, tolerance)
    following = np.arange(1, len(marks) + 1)
    following[lasts] = np.where(is_closed, firsts, lasts)
    moves = marks.end - marks.start
    lengths = np.abs(moves)
    directions = moves / np.where(lengths > 0, lengths, 1)
    cuts = (
        share / 2 * np.minimum(lengths, lengths[following]) * (following != np.arange(len(marks)))
    )
    back, forth = -cuts * directions, cuts * directions[following]
    starts = marks.start.copy()
    starts[following[cuts > 0]] = (marks.end + forth)[cuts > 0]
    chords = np.ceil(np.sqrt(np.abs(back + forth) / (4 * FLATNESS))).clip(cuts > 0, MOST_CHORDS)
    counts = chords.astype(np.intp) + 1  # the straight part comes first
    rows = np.repeat(np.arange(len(marks)), counts)
    numbers = ranges(np.zeros_like(counts), counts)
    t = numbers / np.maximum(chords[rows], 1)
    ends = marks.end[rows] + (1 - t) ** 2 * back[rows] + t**2 * forth[rows]
    begins = np.where(numbers == 0, starts[rows], np.roll(ends, 1))
    result = replace(marks.take(rows), start=begins, end=ends)
    if result.z is not None:
        result = replace(result, z=np.where(numbers == 0, result.z, result.z.imag * (1 + 1j)))
    is_gone = (np.abs(ends - begins) <= tolerance / 2) & (numbers == 0) & (cuts[rows] > 0)
    return result.where(~is_gone)


def fills(marks: Marks, colour: int, tolerance: float) -> Marks:
    """A polygon for each closed curve."""
    firsts, lasts, is_closed = _chains(marks, continues(marks, tolerance), tolerance)
    sizes = (lasts - firsts + 1)[is_closed]
    edges = marks.take(ranges(firsts[is_closed], sizes))
    return replace(
        edges,
        shape=constant(EDGE, len(edges), np.int8),
        polygon=np.repeat(-1 - np.arange(len(sizes)), sizes),
        width=constant(0, len(edges)),
        tag=constant(colour, len(edges), np.int32),
    )
