"""Stretches of an array replaced by others, all at once."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Ints, ranges


def edges(lengths: Ints) -> Ints:
    """Where each of some runs starts, if they lie end to end, and where the last one ends."""
    found = np.zeros(len(lengths) + 1, np.intp)
    np.cumsum(lengths, out=found[1:])
    return found


class Splice(NamedTuple):
    """The stretches are in order, and do not overlap."""

    starts: Ints
    stops: Ints
    lengths: Ints  # of what replaces each

    @property
    def growth(self) -> Ints:
        return self.lengths - (self.stops - self.starts)

    def of(self, old: NDArray[Any], new: NDArray[Any]) -> NDArray[Any]:
        """`new` has the replacements, end to end."""
        kept_starts, kept_stops = np.append(0, self.stops), np.append(self.starts, len(old))
        new_starts = len(old) + edges(self.lengths)[:-1]
        starts = _alternating(kept_starts, new_starts)
        lengths = _alternating(kept_stops - kept_starts, self.lengths)
        return np.concatenate((old, new)).take(ranges(starts, lengths))  # quicker than masks


def _alternating(outer: Ints, inner: Ints) -> Ints:
    """There is one more of the outer, which come first and last."""
    both = np.empty(len(outer) + len(inner), np.intp)
    both[::2], both[1::2] = outer, inner
    return both
