"""Paint a tier in a single ink, where order does not matter and a sample needs only one bit.

A byte holds eight samples of a column, with the uppermost in its lowest bit. That leaves few and
long rows, which are the quickest to copy.
"""

from dataclasses import replace
from threading import Lock

import numpy as np

from ...arrays import Ints, ranges
from ...geometry.points import Points
from .descent import Sieve
from .scanning import Runs, Scanner, marks_of
from .sheets import Copies, Painter, Sheet
from .tiers import Boxes, Tier
from .tints import Tints

BITS = 8
FROM_BIT = np.array([0xFF << bit & 0xFF for bit in range(BITS)], np.uint8)
TO_BIT = np.array([(2 << bit) - 1 for bit in range(BITS)], np.uint8)


class _Bits(Sheet):
    """Its sprites' numbers are 8 times their own, plus the bits by which they are moved down."""

    def __init__(self, boxes: Boxes) -> None:
        in_bytes = replace(boxes, height=_bytes(boxes.height))
        super().__init__(in_bytes, np.zeros(in_bytes.areas.sum(), np.uint8))
        self.lowered: dict[int, Ints] = {}

    def image(self, number: int) -> Ints:
        if number not in self.lowered:
            own, bits = self.images[number // BITS], number % BITS
            lowered = own * (1 << bits)  # ten times as fast as shifting left
            lowered[1:] |= own[:-1] >> (BITS - bits)
            self.lowered[number] = lowered
        return self.lowered[number]


class Silhouette(Painter):
    def __init__(self, tier: Tier, sieve: Sieve, scale: complex, tints: Tints) -> None:
        self.copies = Copies.of(tier)
        self.copying = Lock()  # copies are so brief that threads would only hold one another up
        # With x and y exchanged, the scanner's runs go down the columns.
        marks = marks_of(tier, sieve, scale, tints)
        start, end = (Points(1j * points.xy.conj()) for points in (marks.start, marks.end))
        self.scanner = Scanner(replace(marks, start=start, end=end), tier)

    def painted(self, boxes: Boxes, sprites: Sheet) -> Sheet:
        sheet = _Bits(boxes)
        for runs in self.scanner.runs(Boxes(boxes.top, boxes.left, boxes.height, boxes.width)):
            _set(sheet, runs)

        copies = self.copies.on(boxes)
        top, bit = np.divmod(copies.boxes.top, BITS)
        in_bytes = replace(copies.boxes, top=top, height=_bytes(copies.boxes.height))
        copies = replace(copies, sprite=copies.sprite * BITS + bit, boxes=in_bytes)
        with self.copying:
            for target, sprite in copies.overlaps(sheet, sprites):
                target |= sprite
        return sheet

    def samples(self, box: Boxes, sprites: Sheet) -> Ints:
        packed = super().samples(box, sprites)
        samples: Ints = packed[:, None] >> np.arange(BITS, dtype=np.uint8)[:, None]
        samples &= 1
        return samples.reshape(-1, box.width[0])[: box.height[0]]


def _bytes(samples: Ints) -> Ints:
    """With room to move them down to any bit."""
    return (samples + 2 * (BITS - 1)) // BITS


def _set(sheet: Sheet, runs: Runs) -> None:
    runs = Runs._make(column[runs.length > 0] for column in runs)
    first, first_bit = np.divmod(runs.first, BITS)
    last, last_bit = np.divmod(runs.first + runs.length - 1, BITS)
    counts = last - first + 1
    stops = np.cumsum(counts)
    masks = np.full(counts.sum(), 0xFF, np.uint8)
    masks[stops - counts] = FROM_BIT[first_bit]
    masks[stops - 1] &= TO_BIT[last_bit]
    addresses = ranges(first, counts) * sheet.boxes.width[runs.owner].repeat(counts)
    addresses += sheet.addresses(runs.owner, 0, runs.row).repeat(counts)
    np.bitwise_or.at(sheet.samples, addresses, masks)
