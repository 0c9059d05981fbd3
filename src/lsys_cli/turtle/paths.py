"""Running totals along every path of a bracketed word, with no Python work per module."""

from collections.abc import Callable

import numpy as np

from ..arrays import Array
from ..rewriting.branches import Branches

Combine = Callable[[Array, Array], Array]  # (the total so far, the next value) -> the new total


class Paths:
    """The tree that some modules of a word form. Node 0 is the start; the modules follow it."""

    def __init__(self, branches: Branches, wanted: Array) -> None:
        self.at = np.flatnonzero(wanted)
        self._latest = branches.latest(wanted)
        self._node = np.zeros(len(wanted) + 1, np.int32)
        self._node[self.at] = np.arange(1, len(self.at) + 1, dtype=np.int32)
        self.parent = np.concatenate(([np.int32(-1)], self.before(self.at)))

    def before(self, positions: Array) -> Array:
        """The node that is in force as the turtle reaches each position."""
        return self._node.take(self._latest.take(positions - 1))

    def totals(
        self, start: object, values: Array, combine: Combine, resets: Array | None = None
    ) -> Array:
        """The total at each node. A node that resets forgets what came before it."""
        parent = self.parent.copy()
        if resets is not None:
            parent[1:][resets] = -1
        return scan(parent, np.concatenate((np.array([start], values.dtype), values)), combine)


def scan(parent: Array, values: Array, combine: Combine) -> Array:
    """Fold `values` from each root (parent -1) to each node, in place, in linear time.

    Nodes are in depth-first order, where at least a quarter of them differ from their parent in
    the parity of their number, the same way round. Those are folded into their children and
    set aside, the smaller tree is solved, and then they are finished from their parents.
    """
    is_root = parent < 0
    if is_root.all():
        return values
    aside = (parent & 1).astype(bool)
    aside[1::2] ^= True
    aside |= is_root
    aside[int(np.count_nonzero(aside[::2]) > np.count_nonzero(aside[1::2])) :: 2] = False
    kept = np.flatnonzero(~aside)
    above, smaller = parent.take(kept), values.take(kept, axis=0)
    orphans = np.flatnonzero(np.append(aside, False).take(above))
    gone = above.take(orphans)
    smaller[orphans] = combine(values.take(gone, axis=0), smaller.take(orphans, axis=0))
    above[orphans] = parent.take(gone)
    renumbered = np.full(len(parent) + 1, -1, np.int32)
    renumbered[kept] = np.arange(len(kept), dtype=np.int32)
    values[kept] = scan(renumbered.take(above), smaller, combine)
    rest = np.flatnonzero(aside & ~is_root)
    values[rest] = combine(values.take(parent.take(rest), axis=0), values.take(rest, axis=0))
    return values
