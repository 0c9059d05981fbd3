"""From a scene's marks to a Drawing: shape them, order them, trim them and join them."""

import math

import numpy as np

from ..arrays import Array, changes
from ..errors import warn
from ..grammar.colours import CLEAR, WHITE
from ..turtle.marks import EDGE, Marks
from .curves import fills, rounded
from .drawing import Drawing, Strokes, join
from .page import PAPER_DPI
from .scene import Scene
from .trimming import clipped, simplified

FINEST_CORNER = 0.5  # px: between shorter steps, rounding does not show
MANY_POINTS = 50_000  # with fewer, a spare digit costs nothing that matters


def compose(scene: Scene) -> Drawing:
    return finished(scene, shaped(scene))


def shaped(scene: Scene) -> Marks:
    """The marks with rounded corners, and with the fills of closed curves underneath."""
    fill, marks = scene.figure.grammar.look.fill, _rounded(scene, scene.marks())
    if fill and fill.alpha and scene.figure.survey.bounds:
        curves = _rounded(scene, scene.marks(for_fill=True)) if scene.is_selective else marks
        number = len(scene.inks.colours(scene.figure.survey)) - 1
        marks = Marks.joined([fills(curves, number, scene.page.tolerance), marks])
        if not (marks.tag == number).any():
            warn("`fill` has no effect: the drawing has no closed curve")
    return marks


def _rounded(scene: Scene, marks: Marks) -> Marks:
    share = scene.figure.grammar.look.round
    if not share or not len(marks) or (scene.may_skip_detail and scene.step < FINEST_CORNER):
        return marks
    return rounded(marks, share, scene.page.tolerance, keep_colours=scene.inks.by != "path")


def finished(scene: Scene, marks: Marks) -> Drawing:
    page, options, colours = scene.page, scene.options, scene.inks.colours(scene.figure.survey)
    if not all(colour.alpha for colour in colours):
        marks = marks.where(np.array([colour.alpha > 0 for colour in colours])[marks.tag])
    if marks.z is not None and len(set(colours)) > 1:
        marks = _back_to_front(marks, marks.z)
    if options.plot:
        from .plot.outlines import outlined

        marks = outlined(marks, scene.pen)
    if page.is_cropped:
        marks = clipped(marks, page, bleeds=not options.plot)
    if options.simplify and not scene.is_raster:
        marks = simplified(marks, page)
    if not scene.is_raster and (options.simplify or page.is_cropped):
        scene.figure.limits.check_segments(len(marks))
    if options.plot:
        from .plot.plan import planned

        return drawing_of(scene, planned(marks, colours, page.tolerance))
    return drawing_of(scene, join(marks, page.tolerance))


def drawing_of(scene: Scene, strokes: Strokes) -> Drawing:
    grammar, is_plot = scene.figure.grammar, scene.options.plot
    paper = WHITE if scene.is_raster else CLEAR
    return Drawing(
        scene.page,
        strokes,
        scene.inks.colours(scene.figure.survey),
        background=paper if is_plot else grammar.look.background,
        opacity=1.0 if is_plot else scene.inks.opacity,
        title=grammar.title or "L-system",
        description=grammar.description,
        decimals=_decimals(scene, len(strokes.points)),
        dpi=scene.options.dpi or (PAPER_DPI if scene.page.paper else None),
        is_plot=is_plot,
    )


def _decimals(scene: Scene, points: int) -> int:
    """Enough to keep the shape of a step."""
    if scene.options.simplify:
        return 1
    step = max(scene.step, 1e-5)
    needed = 1 - math.floor(math.log10(step) + 1e-9)
    spare = 1 + (points <= MANY_POINTS)
    return max(needed, spare, 3 * scene.options.compact, 4 * scene.options.plot)


def _back_to_front(marks: Marks, z: Array) -> Marks:
    group = np.cumsum(changes(marks.shape, marks.polygon) | (marks.shape != EDGE)) - 1
    heights = np.bincount(group, z.real + z.imag) / np.bincount(group)
    return marks.take(np.argsort(heights.round(6)[group], kind="stable"))
