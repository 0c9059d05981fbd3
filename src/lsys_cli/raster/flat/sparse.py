"""Count the samples under a few lines of one ink, without visiting the bare ones."""

import numpy as np

from ...arrays import Ints, batches
from .lattice import Band
from .spans import Capsules

INKED_SHARE = 1 / 33  # of the samples; with more, it is quicker to hold them all and add them up
MOST_INKED = 4_000_000  # and their spans would be many to hold
MOST_SAMPLES = 2**31  # on the page, so that 32 bits hold every number
ROWS, SAMPLES = 2**13, 2**15  # handled at a time; fresh memory costs as much as the arithmetic
ROW = 2**32  # more than any a, so that b * ROW + a orders the samples


def are_sparse(lines: Capsules, whole: Band) -> bool:
    inked = 2 * lines.radius @ (np.abs(lines.end - lines.start) + 2 * lines.radius)
    most = min(INKED_SHARE * whole.size, MOST_INKED)
    return bool(len(lines) and inked <= most and whole.size < MOST_SAMPLES)


def counted(lines: Capsules, whole: Band) -> Ints:
    """Shape (height, width): how many of each pixel's samples are inked."""
    lattice = whole.lattice
    counts = np.zeros(whole.bottom * lattice.width, np.uint8)
    starts, lengths = _disjoint_spans(lines, whole)
    rows, firsts = np.divmod(starts, ROW)
    for part in batches(lengths, SAMPLES):
        sizes = lengths[part]
        b = rows[part].astype(np.int32).repeat(sizes)
        a = (firsts[part] - (np.cumsum(sizes) - sizes)).astype(np.int32).repeat(sizes)
        a += np.arange(len(a), dtype=np.int32)
        np.add.at(counts, lattice.pixel(a, b), np.uint8(1))
    return counts.reshape(-1, lattice.width)


def _disjoint_spans(lines: Capsules, whole: Band) -> tuple[Ints, Ints]:
    """Their starts and lengths. No sample is in two, so none is counted twice."""
    first, counts = lines.rows_in(whole)
    starts, stops = [], []
    for part in batches(counts, ROWS):
        b, left, right = lines.take(part).spans(first[part], counts[part])
        a, lengths = whole.within(b, left, right)
        starts.append((b.astype(np.int64) * ROW + a.astype(np.int64))[lengths > 0])
        stops.append(starts[-1] + lengths[lengths > 0])
    # Sorting the two ends apart pairs them anew, but leaves their union as it was.
    start, stop = np.sort(np.concatenate(starts)), np.sort(np.concatenate(stops))
    np.maximum(start[1:], stop[:-1], out=start[1:])
    return start, stop - start
