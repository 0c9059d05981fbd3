"""The text of path data, made in bulk.

Positions are rounded to whole units first and differenced afterwards, so relative moves never
drift. Each point becomes a fixed-width row of bytes, padded with zeros that are then squeezed out.
"""

import numpy as np

from ...arrays import Array, batches, ranges
from ...layout.drawing import Strokes
from ...turtle.marks import EDGE

BATCH = 2**15
TIE_BREAK = 1e-4  # symmetric drawings land on exact halves, where noise would decide the rounding


def path_data(strokes: Strokes, path_starts: Array, decimals: int) -> list[str]:
    """One `d` attribute for each run of strokes; `path_starts` says where the runs begin."""
    edges = np.append(np.flatnonzero(path_starts), len(strokes))
    found: list[str] = []
    for paths in batches(np.diff(strokes.bounds[edges]), BATCH):
        rows = slice(edges[paths.start], edges[paths.stop])
        bounds = strokes.bounds[rows.start : rows.stop + 1]
        points = strokes.points[bounds[0] : bounds[-1]]
        text = _text(
            points, bounds - bounds[0], path_starts[rows], strokes.shape[rows] == EDGE, decimals
        )
        found += ["M" + data for data in text.split("M")[1:]]
    return found


def _text(points: Array, bounds: Array, is_absolute: Array, is_closed: Array, decimals: int) -> str:
    units = np.rint(points.view(float) * 10**decimals + TIE_BREAK).astype(np.int64)
    x, y = np.diff(units[::2], prepend=0), np.diff(units[1::2], prepend=0)
    command = np.where(
        y == 0, np.uint8(ord("h")), np.where(x == 0, np.uint8(ord("v")), np.uint8(ord("l")))
    )
    firsts, absolute = bounds[:-1], bounds[:-1][is_absolute]
    is_needed = (x != 0) | (y != 0)
    is_needed[firsts] = False
    is_needed[firsts[~np.logical_or.reduceat(is_needed, firsts)] + 1] = True  # a dot is h0
    command[firsts], command[absolute], command[bounds[1:][is_closed] - 1] = b"mMz"
    x[absolute], y[absolute] = units[::2][absolute], units[1::2][absolute]
    is_needed[firsts] = is_needed[bounds[1:][is_closed] - 1] = True
    if not is_needed.all():
        command, x, y = command[is_needed], x[is_needed], y[is_needed]
    is_pair = (command != ord("h")) & (command != ord("v")) & (command != ord("z"))
    x = np.where(command == ord("v"), y, x)
    first, second = _numbers(x, decimals), _numbers(y, decimals)
    first[command == ord("z")] = np.zeros(1, first.dtype)
    second[~is_pair] = np.zeros(1, second.dtype)
    rows = np.empty(len(x), [("c", "u1"), ("x", first.dtype), ("s", "u1"), ("y", second.dtype)])
    rows["x"], rows["y"], rows["s"] = first, second, (is_pair & (y >= 0)) * np.uint8(ord(" "))
    repeats = np.flatnonzero((command[1:] == ord("l")) & (command[:-1] == ord("l"))) + 1
    command[repeats] = (x[repeats] >= 0) * ord(" ")
    rows["c"] = command
    return rows.tobytes().translate(None, b"\0").decode()


def _numbers(units: Array, decimals: int) -> Array:
    """Each number's shortest spelling, padded with zero bytes."""
    low, high = int(units.min()), int(units.max())
    if high - low + 1 < len(units):
        return _numbers(np.arange(low, high + 1), decimals).take(units - low)
    size = np.abs(units)
    columns = [(units < 0) * ord("-")]
    for place in reversed(range(max(decimals + 1, len(str(max(-low, high)))))):
        digit = size // 10**place % 10 + ord("0")
        if place >= decimals:
            columns.append(digit * ((size >= 10**place) | (size == 0) & (place == decimals)))
        else:
            matters = size % 10 ** (place + 1) > 0
            columns += [matters * ord(".")] * (place == decimals - 1) + [digit * matters]
    return np.stack(columns, axis=1).astype(np.uint8).view(f"V{len(columns)}").ravel()


def shortened(strokes: Strokes, most_points: Array) -> Strokes:
    """Long strokes cut into pieces that share their ends."""
    segments = strokes.sizes - 1
    pieces = -(-segments // most_points)
    if not (pieces > 1).any():
        return strokes
    rows = np.repeat(np.arange(len(strokes)), pieces)
    numbers = ranges(np.zeros_like(pieces), pieces)
    starts = strokes.bounds[rows] + numbers * most_points[rows]
    cuts = starts[numbers > 0]
    points = np.insert(strokes.points, cuts, strokes.points[cuts])
    bounds = np.append(starts + np.cumsum(numbers > 0), len(points))
    return Strokes(points, bounds, strokes.shape[rows], strokes.colour[rows], strokes.width[rows])
