"""The exact drawing as a few parts that place one another, for SVG's `<use>`."""

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from ...errors import LimitError
from ...limits import amount
from ..marks import Marks
from .assemble import Piece
from .unfold import unfold

MOST_INSTANCES = 400_000  # librsvg stops at 500,000
MOST_LEVELS = 22  # each is a <g> and a <use>; SVG readers limit how deep elements nest
MOST_PARTS = 20_000
MOST_WRITTEN = 500_000  # segments in all the parts; with more, the file is not compact


class Use(NamedTuple):
    part: int
    offset: complex
    degrees: float


class _Instance(NamedTuple):
    """Scale is built into a part, because a scaled `<use>` would scale its strokes too."""

    piece: Piece
    scale: float
    depth: int


def nest(pieces: list[Piece]) -> list[Marks | list[Use]]:
    """Parts that use only earlier parts. The last is the whole drawing."""
    whole, small = pieces[-1], 256
    while not _is_readable(pieces, small):
        small *= 2
    if min(small, whole.count) > MOST_WRITTEN:
        raise _too_large(whole)
    numbers: dict[_Instance, int] = {}
    parts: list[Marks | list[Use]] = []
    written = 0

    def number(instance: _Instance) -> int:
        nonlocal written
        piece, scale, depth = instance
        if instance in numbers:
            return numbers[instance]
        if piece.count <= small:
            if (written := written + piece.count) > MOST_WRITTEN:
                raise _too_large(whole)
            marks = unfold(piece)
            start, end = marks.start * scale, marks.end * scale
            parts.append(replace(marks, start=start, end=end, tag=marks.tag + depth))
        else:
            uses = []
            for child, offset, motion, nesting in piece.parts:
                size = float(f"{scale * abs(motion):.12g}")
                part = number(_Instance(child, size, depth + nesting))
                uses.append(Use(part, offset * scale, math.degrees(cmath.phase(motion))))
            parts.append(uses)
        if len(parts) > MOST_PARTS:
            message = f"--compact cannot apply: the drawing has over {MOST_PARTS:,} distinct parts"
            raise LimitError(message, hint="use --simplify")
        numbers[instance] = len(parts) - 1
        return len(parts) - 1

    number(_Instance(whole, 1.0, 0))
    return parts


def _is_readable(pieces: list[Piece], small: int) -> bool:
    """Whether SVG readers can follow the nesting, if pieces up to this size are written out."""
    costs: dict[Piece, tuple[int, int]] = {}
    for piece in pieces:
        below = [costs[part.piece] for part in piece.parts] if piece.count > small else []
        costs[piece] = 1 + sum(n for n, _ in below), 1 + max((d for _, d in below), default=0)
    instances, levels = costs[pieces[-1]]
    return instances <= MOST_INSTANCES and levels <= MOST_LEVELS


def _too_large(whole: Piece) -> LimitError:
    return LimitError(
        f"--compact cannot apply: {amount(whole.count)} segments need more than the 500,000 <use> "
        f"instances that librsvg follows, or parts past the limit of {MOST_WRITTEN:,} segments",
        hint="use --simplify, write a PNG, or lower -n",
    )
