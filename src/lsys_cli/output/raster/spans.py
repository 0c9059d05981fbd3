"""The samples that lines and polygons cover, found row by row.

A line with round caps and joins is the union of its segments' capsules.
"""

from collections.abc import Iterator

import numpy as np

from ...arrays import Array, batches, changes, ranges
from .lattice import PAD, Band

ROWS, SAMPLES = 2**14, 2**17  # handled at a time, to stay in the processor's cache
Covered = Iterator[tuple[Array, Array]]  # addresses, and the layer that covers each


def capsule_spans(
    p: Array, q: Array, radius: Array, first: Array, counts: Array
) -> tuple[Array, Array, Array]:
    """For `counts` rows from `first` of each capsule: b, and where the row enters and leaves."""
    is_down = q.imag < p.imag
    p, move = np.where(is_down, q, p), np.where(is_down, p - q, q - p)
    rise = np.maximum(move.imag, 1e-9)
    lean = radius * move.real / np.hypot(move.real, rise)
    b = ranges(first, counts).astype(float)
    columns = (p.real, p.imag, move.real, rise, lean, radius**2)
    a, base, run, rise, lean, square = (np.repeat(column, counts) for column in columns)
    height, ends = b - base, []
    for side in (-1, 1):
        # The row's end lies on the pen's circle at this height along the segment.
        up = np.minimum(np.maximum(height + side * lean, 0), rise)
        ends.append(
            a + up / rise * run + side * np.sqrt(np.maximum(square - (height - up) ** 2, 0))
        )
    return b, ends[0], ends[1]


def capsules(band: Band, p: Array, q: Array, radius: Array, layer: Array) -> Covered:
    m, samples = band.lattice.m, band.lattice.samples
    # Only the rows that cross the part of each segment near the band are needed.
    start, drop = p.real + m * p.imag, (q - p).real + m * (q - p).imag
    drop[drop == 0] = 1e-9
    reach = radius * samples**0.5 + 1
    sides = (samples * (band.top + PAD) - reach, samples * (band.bottom + PAD) + reach)
    ends = [p.imag + ((side - start) / drop).clip(0, 1) * (q - p).imag for side in sides]
    first = np.ceil(np.minimum(*ends) - radius).clip(*band.rows).astype(np.intp)
    counts = np.ceil(np.maximum(*ends) + radius).clip(*band.rows).astype(np.intp) - first
    for part in batches(counts, ROWS):
        spans = capsule_spans(p[part], q[part], radius[part], first[part], counts[part])
        yield from _filled(band, *spans, np.repeat(layer[part], counts[part]))


def polygons(band: Band, p: Array, q: Array, owner: Array, layer: Array) -> Covered:
    """Fill by the non-zero winding rule. The edges of each polygon are consecutive."""
    here, there = (np.ceil(end.imag).clip(*band.rows).astype(np.intp) for end in (p, q))
    counts, starts = abs(there - here), np.flatnonzero(changes(owner))
    for part in batches(np.add.reduceat(counts, starts), 4 * ROWS):
        edges = np.arange(starts[part.start], np.append(starts, len(p))[part.stop])
        b = ranges(np.minimum(here[edges], there[edges]), counts[edges])
        edge = np.repeat(edges, counts[edges])
        start, move = p[edge], q[edge] - p[edge]
        a = start.real + (b - start.imag) / move.imag * move.real
        order = np.lexsort((a, (owner[edge].astype(np.int64) << 32) + b))
        inside = np.flatnonzero(np.cumsum(np.sign(move.imag)[order]))
        left, right = order[inside], order[inside + 1]
        yield from _filled(band, b[left], a[left], a[right], layer[edge[left]])


def _filled(band: Band, b: Array, first: Array, stop: Array, layer: Array) -> Covered:
    addresses, lengths = band.cropped(b, first, stop)
    pitch = band.lattice.pitch
    for part in batches(lengths, SAMPLES):
        counts = lengths[part]
        covered = np.repeat(addresses[part] - pitch * (np.cumsum(counts) - counts), counts)
        covered += np.arange(0, len(covered) * pitch, pitch)
        layers = layer[part]
        yield covered, layers[:1] if layers[0] == layers[-1] else np.repeat(layers, counts)
