"""Cut segments that share a line into stretches, so that each stretch is drawn once."""

import numpy as np

from ...arrays import Array, changes, ranges
from ...turtle.marks import Marks

PARALLEL = 1e-7  # radians


def clusters(values: Array, tolerance: float, within: Array | None = None) -> Array:
    """Number the values in rising order, giving near ones one number. Rounding would part some."""
    groups = np.zeros(len(values), np.intp) if within is None else within
    order = np.lexsort((values, groups))
    is_new = changes(groups[order])
    is_new[1:] |= np.diff(values[order]) > tolerance
    numbers = np.empty(len(values), np.intp)
    numbers[order] = np.cumsum(is_new) - 1
    return numbers


def once(marks: Marks, tolerance: float) -> tuple[Array, Array, Array]:
    """The start and end of each inked stretch, and the mark that is uppermost on it."""
    # An odd offset keeps common directions away from where the angle wraps round.
    angles = (np.angle(marks.end - marks.start) + 0.1234567) % np.pi
    heading = clusters(angles, PARALLEL)
    mean = np.bincount(heading, angles) / np.bincount(heading) - 0.1234567
    points = np.concatenate((marks.start, marks.end))
    turned = points * np.tile(np.exp(-1j * mean)[heading], 2)
    line = clusters(turned.imag.reshape(2, -1).mean(axis=0), tolerance, heading)
    stops = clusters(turned.real, tolerance, np.tile(line, 2))
    where = np.empty(stops.max() + 1, complex)
    where[stops] = points
    first, last = np.sort(stops.reshape(2, -1), axis=0)
    uppermost = np.full(len(where), -1)
    np.maximum.at(
        uppermost, ranges(first, last - first), np.repeat(np.arange(len(marks)), last - first)
    )
    inked = np.flatnonzero(uppermost >= 0)
    return where[inked], where[inked + 1], uppermost[inked]
