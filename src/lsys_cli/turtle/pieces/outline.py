"""Each piece's convex hull and measurements, from those of its parts."""

import math
from typing import NamedTuple

from ..marks import Bounds, Survey
from .assemble import Piece, Unsuitable

MOST_WORK = 2_000_000  # points sorted into hulls
GRID, NOISE = 2**52, 64  # a piece's size, and the rounding noise in its corners, in whole units

Corner = tuple[int, int]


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
    """Andrew's monotone chain, on whole numbers so that rounding cannot mislead it."""
    size = max(abs(point.real) + abs(point.imag) for point in points) or 1.0
    originals = {(round(p.real / size * GRID), round(p.imag / size * GRID)): p for p in points}
    ordered = sorted(originals)
    hull: list[Corner] = []
    for side in (ordered, ordered[::-1]):
        chain: list[Corner] = []
        for point in side:
            while len(chain) > 1 and _turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    # Points along a side stand out by rounding errors, and would multiply with each generation.
    kept = (hull or ordered)[:1]
    for point, following in zip(hull[1:], hull[2:] + hull[:1], strict=False):
        chord = math.dist(kept[-1], following)
        is_between = max(math.dist(kept[-1], point), math.dist(point, following)) < chord
        if not is_between or _turn(kept[-1], point, following) > NOISE * chord:
            kept.append(point)
    return [originals[corner] for corner in kept]


def _turn(a: Corner, b: Corner, c: Corner) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def survey(whole: Piece, outline: Outline) -> Survey:
    xs, ys = [point.real for point in outline.hull], [point.imag for point in outline.hull]
    bounds = Bounds(min(xs), min(ys), max(xs), max(ys))
    step = math.exp(min(outline.log_step, 700))
    return Survey(whole.count, bounds, step, *outline[2:])
