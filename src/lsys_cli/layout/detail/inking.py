"""Paint a tier in several tints: its marks and its copies of sprites, one over another."""

import numpy as np

from ...arrays import Ints, ranges
from .descent import Sieve
from .scanning import Scanner, marks_of
from .sheets import Copies, Painter, Sheet
from .tiers import Boxes, Tier
from .tints import Tints

SAMPLES = 2**18  # handled at a time, to stay in the processor's cache


class Inking(Painter):
    def __init__(self, tier: Tier, sieve: Sieve, scale: complex, tints: Tints) -> None:
        self.tints, self.shifts = tints, tints.shifts(tier.placed, tier.owners)
        self.scanner = Scanner(marks_of(tier, sieve, scale, tints), tier)

    def painted(self, boxes: Boxes, copies: Copies, sprites: Sheet) -> Sheet:
        sheet = Sheet.blank(boxes, self.tints.dtype)
        shifts = self.shifts[copies.place].tolist()
        overlaps = zip(copies.overlaps(sheet, sprites.images), shifts, strict=True)
        laid = 0
        for runs in self.scanner.runs(boxes):
            addresses = ranges(sheet.addresses(runs.owner, runs.row, runs.first), runs.length)
            values = np.repeat((runs.tint + 1).astype(self.tints.dtype), runs.length)
            # Each copy that comes before the last of these runs waits for the samples before it.
            places = copies.place[laid : np.searchsorted(copies.place, runs.place[-1])]
            stops = (np.cumsum(runs.length) - runs.length)[np.searchsorted(runs.place, places)]
            done, laid = 0, laid + len(places)
            for stop, (overlap, shift) in zip(stops.tolist(), overlaps, strict=False):
                if stop > done:
                    sheet.samples[addresses[done:stop]] = values[done:stop]
                    done = stop
                _lay(*overlap, shift)
            sheet.samples[addresses[done:]] = values[done:]
        for overlap, shift in overlaps:
            _lay(*overlap, shift)
        for start in range(0, len(sheet.samples), SAMPLES):
            self.tints.settle(sheet.samples[start : start + SAMPLES])
        return sheet


def _lay(target: Ints, sprite: Ints, shift: int) -> None:
    if target.size > SAMPLES and len(target) > 1:
        half = len(target) // 2
        _lay(target[:half], sprite[:half], shift)
        _lay(target[half:], sprite[half:], shift)
        return
    under = target.copy()  # NumPy is quicker on rows that lie end to end
    change = sprite - under  # and arithmetic is several times as fast as a masked copy
    if shift:
        change += shift
    change *= np.sign(sprite)
    under += change
    target[...] = under
