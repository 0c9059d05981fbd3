"""The Drawing for `--compact`: parts that place one another."""

from dataclasses import replace

import numpy as np

from ..errors import LsysError
from ..turtle.marks import Marks
from ..turtle.pieces.nest import Use, nest
from .compose import drawing_of
from .drawing import Drawing, Strokes, join
from .scene import Scene

MOST_ZOOM = 100


def compact(scene: Scene) -> Drawing:
    figure, page = scene.figure, scene.page
    if reason := figure.obstacle or _obstacle(scene):
        hint = "use --simplify, or leave out --compact"
        raise LsysError(f"--compact cannot apply to this drawing: {reason}", hint=hint)
    at_origin = scene._replace(page=page._replace(width=0, height=0, centre=0j))
    parts: list[Strokes | list[Use]] = [
        join(at_origin.styled(part), page.tolerance)
        if isinstance(part, Marks)
        else [Use(use.part, use.offset.conjugate() * page.scale, -use.degrees) for use in part]
        for part in nest(figure.pieces)
    ]
    parts.append([Use(len(parts) - 1, page.to_pixels(np.zeros(1, complex)).item(), 0)])
    nothing = Strokes(np.zeros(0, complex), np.zeros(1, int), *np.zeros((3, 0), int))
    return replace(drawing_of(scene, nothing), parts=tuple(parts))


def _obstacle(scene: Scene) -> str:
    look, inks = scene.figure.grammar.look, scene.inks
    if inks.by in ("path", "heading") and len(inks.palette) > 1:
        return f"colour by {inks.by} differs between copies of a part (--stroke gives one colour)"
    if look.round or look.fill:
        return "`round` and `fill` work on whole curves, not on parts"
    if inks.is_translucent:
        return "translucent colours would darken where parts meet (`opacity` does not)"
    if scene.page.zoom > MOST_ZOOM:
        return f"SVG readers place parts too coarsely for a zoom past {MOST_ZOOM}"
    return ""
