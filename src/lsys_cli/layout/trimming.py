"""Leaving out what the page cannot show: what lies beside it, and what is finer than its pixels."""

from dataclasses import replace

import numpy as np

from ..arrays import Array, changes, last_of_each
from ..turtle.marks import DOT, EDGE, LINE, Marks
from .drawing import continues, goes_straight_on, merged
from .page import Page

CELL = 0.7  # px: points in one cell this wide look like one point


def clipped(marks: Marks, page: Page, bleeds: bool) -> Marks:
    """Cut at the page's border or just past it, so that a deep zoom writes no enormous numbers."""
    bleed = marks.width[marks.shape == LINE].max(initial=0) / 2 + 2 if bleeds else 0
    low, high = -complex(bleed, bleed), 2 * page.middle + complex(bleed, bleed)

    def clamped(points: Array) -> Array:
        x, y = points.real.clip(low.real, high.real), points.imag.clip(low.imag, high.imag)
        return np.asarray(x + 1j * y)

    leaves = (clamped(marks.start) != marks.start) | (clamped(marks.end) != marks.end)
    if not leaves.any():
        return marks
    marks = _cut(marks, leaves & (marks.shape != DOT), low, high)
    middle, is_dot = (marks.start + marks.end) / 2, marks.shape == DOT
    shows = np.abs(clamped(middle) - middle) <= is_dot * marks.width / 2
    # A polygon's outer edges are laid along the border, which leaves its inside as it was.
    start, end = (np.where(is_dot, points, clamped(points)) for points in (marks.start, marks.end))
    marks = replace(marks, start=start, end=end)
    return marks.where(np.where(marks.shape == EDGE, _has_area(marks) & (start != end), shows))


def _cut(marks: Marks, chosen: Array, low: complex, high: complex) -> Marks:
    """The chosen marks in pieces, cut where they cross the lines of a box's four sides."""
    start, move = marks.start[chosen], (marks.end - marks.start)[chosen]
    with np.errstate(all="ignore"):
        crossings = [xy(at - start) / xy(move) for at in (low, high) for xy in (np.real, np.imag)]
    ends = [np.zeros(len(start)), np.ones(len(start))]
    cuts = np.sort(np.nan_to_num([*ends, *crossings]).clip(0, 1), axis=0).T
    is_piece = cuts[:, 1:] > cuts[:, :-1]
    counts = np.ones(len(marks), np.intp)
    counts[chosen] = is_piece.sum(axis=1)
    rows = np.repeat(np.arange(len(marks)), counts)
    marks, is_cut = marks.take(rows), chosen[rows]
    pairs = [(marks.start, marks.end), *([] if marks.z is None else [(marks.z.real, marks.z.imag)])]
    for first, last in pairs:
        origin, span = first[is_cut], last[is_cut] - first[is_cut]
        first[is_cut] = origin + span * cuts[:, :-1][is_piece]
        last[is_cut] = origin + span * cuts[:, 1:][is_piece]
    return marks


def _has_area(marks: Marks) -> Array:
    """For each edge, whether its polygon is more than a line along one border."""
    is_first = changes(marks.shape, marks.polygon)
    firsts = np.flatnonzero(is_first)
    sides = (marks.start.real, marks.start.imag)
    wide, tall = (np.maximum.reduceat(x, firsts) > np.minimum.reduceat(x, firsts) for x in sides)
    found: Array = (wide & tall)[np.cumsum(is_first) - 1]
    return found


def simplified(marks: Marks, page: Page) -> Marks:
    """Merge the points of each cell, then drop the marks that vanish or repeat."""
    if not len(marks):
        return marks
    joined = continues(marks, page.tolerance) & ~changes(marks.tag, marks.width)
    marks = merged(marks, goes_straight_on(marks, joined))
    points = np.concatenate((marks.start, marks.end))
    grid = np.floor(points.view(float) * (page.density / CELL)).astype(np.int64).reshape(-1, 2)
    _, firsts, cells = np.unique(
        grid[:, 0] * 2**32 + grid[:, 1], return_index=True, return_inverse=True
    )
    a, b = cells.reshape(2, -1)
    marks = replace(marks, start=points[firsts[a]], end=points[firsts[b]], z=None)
    is_line = marks.shape == LINE
    widest = np.full(len(firsts), -1.0)
    for ends in (a, b):
        np.maximum.at(widest, ends[is_line & (a != b)], marks.width[is_line & (a != b)])
    is_covered = widest[a] >= np.maximum(marks.width - 0.5, 0)  # by a line that leaves the cell
    is_speck = ~is_line | ~is_covered
    rows = np.flatnonzero(((a != b) | is_speck) & (marks.shape != EDGE))
    ends = np.minimum(a, b)[rows] * len(firsts) + np.maximum(a, b)[rows]
    keep = (marks.shape == EDGE) & (a != b)
    keep[rows[last_of_each(ends, np.rint(marks.width[rows]))]] = True
    return marks.where(keep)
