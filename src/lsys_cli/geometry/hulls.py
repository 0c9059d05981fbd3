"""Convex hulls of points in a plane, as lists of corners that turn counter-clockwise."""

import cmath
import math

GRID = 2**52  # a hull's size in whole units, which keeps every bit of a float
NOISE = 64  # how many of those units rounding errors can add up to
DIRECTIONS = 512  # a coarse hull of a circle strays from it by 0.002% of the radius

Corner = tuple[int, int]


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
    return [originals[corner] for corner in _without_noise(hull or ordered[:1])]


def _without_noise(hull: list[Corner]) -> list[Corner]:
    """Points along a side stand out by rounding errors, and would multiply with each generation."""
    kept = hull[:1]
    for point, following in zip(hull[1:], hull[2:] + hull[:1], strict=False):
        chord = math.dist(kept[-1], following)
        stands_out = _turn(kept[-1], point, following) > NOISE * chord
        if stands_out or max(math.dist(kept[-1], point), math.dist(point, following)) >= chord:
            kept.append(point)
    return kept


def _turn(a: Corner, b: Corner, c: Corner) -> int:
    """Twice the area of the triangle, positive if it turns left."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def coarsened(hull: list[complex]) -> tuple[list[complex], float]:
    """Fewer corners, and how far the others may lie outside the hull of those."""
    if len(hull) <= DIRECTIONS:
        return hull, 0.0
    sector = math.tau / DIRECTIONS
    sides = zip(hull, hull[1:] + hull[:1], strict=True)
    sectors = [cmath.phase(end - start) // sector for start, end in sides]
    kept = [at for at in range(len(hull)) if sectors[at] != sectors[at - 1]]
    runs = zip(kept, [*kept[1:], kept[0] + len(hull)], strict=True)
    chords = [abs(hull[b % len(hull)] - hull[a]) for a, b in runs if b > a + 1]
    return [hull[at] for at in kept], max(chords, default=0) / 2 * math.tan(sector / 2)
