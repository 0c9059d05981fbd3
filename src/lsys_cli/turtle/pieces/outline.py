"""Each piece's convex hull and measurements, from those of its parts."""

import math
from typing import NamedTuple

from ..marks import Bounds, Survey
from .assemble import Piece, Unsuitable

MOST_WORK = 2_000_000  # points sorted into hulls
FLAT = 1e-14  # a corner that stands out by less than this share of the piece is rounding noise


class Outline(NamedTuple):
    hull: list[complex]
    log_step: float  # the mean logarithm of the segments' lengths
    thinnest: float
    widest: float
    highest_tag: int


def outlines(pieces: list[Piece]) -> list[Outline]:
    found: list[Outline] = []
    hulls: dict[object, list[complex]] = {}
    work = 0
    for piece in pieces:
        if not piece.parts:
            size = _log(abs(piece.shift))
            found.append(Outline([0j, piece.shift], size, piece.width, piece.width, piece.tag))
            continue
        parts = [(part, found[part.piece.number]) for part in piece.parts]
        if piece.form not in hulls:
            points = [p.offset + p.motion * corner for p, own in parts for corner in own.hull]
            if (work := work + len(points)) > MOST_WORK:
                raise Unsuitable("its outline has too many corners")
            hulls[piece.form] = convex_hull(points)
        found.append(
            Outline(
                hulls[piece.form],
                sum(
                    (o.log_step + _log(abs(p.motion))) * (p.piece.count / piece.count)
                    for p, o in parts
                ),
                min(own.thinnest for _, own in parts),
                max(own.widest for _, own in parts),
                max(own.highest_tag + part.depth for part, own in parts),
            )
        )
    return found


def _log(length: float) -> float:
    return math.log(length) if length else 0.0


def convex_hull(points: list[complex]) -> list[complex]:
    """Andrew's monotone chain, scaled so that no product overflows."""
    size = max(abs(point.real) + abs(point.imag) for point in points) or 1.0
    ordered = sorted(set(points), key=lambda point: (point.real, point.imag))
    hull: list[complex] = []
    for side in (ordered, ordered[::-1]):
        chain: list[complex] = []
        for point in side:
            while len(chain) > 1:
                first, second = (chain[-1] - chain[-2]) / size, (point - chain[-1]) / size
                turn = first.conjugate() * second
                # Where the chain doubles back, its corner is an extreme, however thin.
                if turn.imag > (FLAT * abs(first + second) if turn.real >= 0 else 0):
                    break
                if turn.real < 0 and turn.imag > -FLAT * abs(first):
                    break
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull or ordered


def survey(whole: Piece, outline: Outline) -> Survey:
    xs, ys = [point.real for point in outline.hull], [point.imag for point in outline.hull]
    bounds = Bounds(min(xs), min(ys), max(xs), max(ys))
    step = math.exp(min(outline.log_step, 700))
    return Survey(whole.count, bounds, step, *outline[2:])
