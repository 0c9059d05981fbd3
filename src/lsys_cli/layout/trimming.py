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
        result: Array = points.real.clip(low.real, high.real) + 1j * points.imag.clip(
            low.imag, high.imag
        )
        return result

    is_inside = (clamped(marks.start) == marks.start) & (clamped(marks.end) == marks.end)
    if is_inside.all():
        return marks
    # Cut each mark that leaves the page where it crosses the lines of the page's four sides.
    leaving = np.flatnonzero(~is_inside & (marks.shape != DOT))
    start, move = marks.start[leaving], (marks.end - marks.start)[leaving]
    with np.errstate(all="ignore"):
        crossings = [
            part(c - start) / part(move) for c in (low, high) for part in (np.real, np.imag)
        ]
    cuts = np.sort(np.nan_to_num(crossings).clip(0, 1), axis=0)
    cuts = np.vstack([np.zeros(len(leaving)), cuts, np.ones(len(leaving))]).T
    is_piece = cuts[:, 1:] > cuts[:, :-1]
    counts = np.ones(len(marks), np.intp)
    counts[leaving] = is_piece.sum(axis=1)
    rows = np.repeat(np.arange(len(marks)), counts)
    is_cut = (~is_inside & (marks.shape != DOT))[rows]
    marks, t0, t1 = marks.take(rows), cuts[:, :-1][is_piece], cuts[:, 1:][is_piece]
    start, move = marks.start[is_cut], (marks.end - marks.start)[is_cut]
    middle = (marks.start + marks.end) / 2
    middle[is_cut] = start + (t0 + t1) / 2 * move
    # A polygon's outer edges are laid along the border, which leaves its inside as it was.
    marks.start[is_cut], marks.end[is_cut] = clamped(start + t0 * move), clamped(start + t1 * move)
    if marks.z is not None:
        z, rise = marks.z.real[is_cut], (marks.z.imag - marks.z.real)[is_cut]
        marks.z[is_cut] = z + t0 * rise + 1j * (z + t1 * rise)
    distance = np.abs(clamped(middle) - middle)
    is_edge = marks.shape == EDGE
    has_area = _areas(marks) > 1e-9
    shows = np.where(marks.shape == DOT, distance <= marks.width / 2, distance == 0)
    return marks.where(np.where(is_edge, has_area & (marks.start != marks.end), shows))


def _areas(marks: Marks) -> Array:
    """For each edge, a measure of its polygon that is 0 if that is flat against the border."""
    group = np.cumsum(changes(marks.shape, marks.polygon)) - 1
    signed = (marks.start.conj() * marks.end).imag
    is_on_page = np.bincount(
        group, (marks.start.real != marks.end.real) & (marks.start.imag != marks.end.imag)
    )
    found: Array = (abs(np.bincount(group, signed)).round(6) + is_on_page)[group]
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
    is_speck = np.where(is_line, widest[a] < marks.width - 0.5, marks.shape == DOT) | (
        is_line & (widest[a] < 0)
    )
    rows = np.flatnonzero(((a != b) | is_speck) & (marks.shape != EDGE))
    ends = np.minimum(a, b)[rows] * len(firsts) + np.maximum(a, b)[rows]
    keep = (marks.shape == EDGE) & (a != b)
    keep[rows[last_of_each(ends, np.rint(marks.width[rows]))]] = True
    return marks.where(keep)
