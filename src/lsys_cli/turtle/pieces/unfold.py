"""Every segment of a piece. What was written once is copied, by a similarity, where it recurs."""

import numpy as np

from ...arrays import constant
from ..marks import Marks
from .assemble import Part, Piece

MOST_GROWTH = 1000  # copying from a much smaller instance would magnify its rounding errors


def unfold(whole: Piece) -> Marks:
    points = np.empty((2, whole.count), complex)
    widths, tags = np.empty(whole.count), np.empty(whole.count, np.int32)
    is_plain = _is_plain(whole)
    written: dict[Piece, tuple[int, Part]] = {}
    pending, at = [Part(whole, 0j, 1 + 0j, 0)] * (whole.count > 0), 0
    while pending:
        piece, offset, motion, depth = part = pending.pop()
        first, model = written.get(piece, (0, None))
        if not piece.parts:
            points[:, at] = offset, offset + motion * piece.shift
            widths[at], tags[at] = piece.width, piece.tag + depth
            at += 1
        elif model and abs(motion) < MOST_GROWTH * abs(model.motion):
            source, target = slice(first, first + piece.count), slice(at, at + piece.count)
            ratio = motion / model.motion
            for row in points:
                np.multiply(row[source], ratio, out=row[target])
                row[target] += offset - ratio * model.offset
            if not is_plain:
                widths[target], tags[target] = widths[source], tags[source] + (depth - model.depth)
            at += piece.count
        else:
            written[piece] = at, part
            pending += [
                Part(p.piece, offset + motion * p.offset, motion * p.motion, depth + p.depth)
                for p in reversed(piece.parts)
            ]
    if is_plain:
        widths, tags = constant(whole.width, at), constant(whole.tag, at, np.int32)
    return Marks.lines(points[0], points[1], widths, tags)


def _is_plain(whole: Piece) -> bool:
    """Whether all segments have one width and one tag."""
    seen, pending = {whole}, [whole]
    while pending:
        for piece, _, _, depth in pending.pop().parts:
            if depth or piece.width != whole.width or piece.tag != whole.tag:
                return False
            if piece not in seen:
                seen.add(piece)
                pending.append(piece)
    return True
