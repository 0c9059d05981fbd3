"""From a figure to a Drawing: frame it, colour it, shape it and join it."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import changes, mapped
from ..errors import LsysError, warn
from ..grammar.colours import CLEAR, WHITE, Colour
from ..grammar.model import Look
from ..turtle.figure import Figure
from ..turtle.marks import DOT, EDGE, LINE, Marks
from ..turtle.pieces.nest import Use, nest
from .drawing import Drawing, Strokes, join
from .inks import Inks
from .options import Options
from .page import PAPER_DPI, Page, Pen, choose_pen, density, fit, widest_stroke

MANY_SEGMENTS = 3_000_000  # past this, choosing what to draw is always quicker than drawing it all
FINE_STEP = 0.3  # of a pixel, or of the pen: shorter steps do not show
AIM = 2  # px by which a center may miss the line
MOST_COMPACT_ZOOM = 100


class Scene(NamedTuple):
    """A figure on its page."""

    figure: Figure
    inks: Inks
    page: Page
    pen: Pen
    options: Options
    is_raster: bool

    @staticmethod
    def of(figure: Figure, inks: Inks, options: Options, is_raster: bool) -> "Scene":
        look, survey = figure.grammar.look, figure.survey
        scale = fit(survey.bounds, look).scale
        stroke = widest_stroke(survey, look, scale)
        page = fit(survey.bounds, look, stroke)._replace(
            density=density(look, options.dpi, is_raster)
        )
        figure.limits.check_canvas(*page.raster_size, is_raster)
        options = options._replace(center=_aimed(figure, page, options, AIM + stroke / 2))
        pen = choose_pen(survey, look, scale, options.zoom)
        return Scene(
            figure, inks, page.zoomed(options.zoom, options.center), pen, options, is_raster
        )

    def drawing(self) -> Drawing:
        marks, colours = self.marks()
        return self.finished(self.shaped(marks, len(colours) - 1), colours)

    def marks(self) -> tuple[Marks, tuple[Colour, ...]]:
        """The marks worth drawing, in pixels, with colour numbers for tags."""
        figure, page = self.figure, self.page
        may_skip_detail = (self.is_raster and not self.options.plot) or self.options.simplify
        pen = float(self.pen.pixels(figure.survey.thinnest))
        step = figure.survey.step * page.scale
        is_fine = step < FINE_STEP * max(1 / page.density, pen)
        is_many = figure.survey.segments > min(MANY_SEGMENTS, figure.limits.segments)
        if figure.outlines and (page.is_cropped or (may_skip_detail and (is_fine or is_many))):
            from ..turtle.pieces.descend import descend
            from ..turtle.pieces.placing import Window

            window = Window(
                page.view,
                1 / (page.scale * page.density),
                lambda widths: self.pen.pixels(widths) * page.density,
                self.inks.by,
                may_be_solid=step < pen and self.inks.by != "heading",  # hatching has its own
                keeps_ends=not self.is_raster or self.inks.fill is not None,
                is_exact=not may_skip_detail,
                keeps_curves_closed=self.inks.fill is not None,
            )
            return self._styled(
                descend(figure.pieces, figure.outlines, window, figure.limits), page
            )
        return self._styled(figure.marks, page)

    def _styled(self, marks: Marks, page: Page) -> tuple[Marks, tuple[Colour, ...]]:
        numbers, colours = self.inks.paint(marks, self.figure.survey)
        width = mapped(self.pen.pixels, marks.width)
        if marks.spread is not None:
            width = width + marks.spread / page.density
        if (marks.shape != LINE).any():
            diameters = np.round(marks.width * page.scale, 2)
            width = np.select([marks.shape == DOT, marks.shape == EDGE], [diameters, 0], width)
        z = None if marks.z is None or not marks.z.any() else marks.z * page.scale
        start, end = page.to_pixels(marks.start), page.to_pixels(marks.end)
        return Marks(start, end, marks.shape, marks.polygon, width, numbers, z), colours

    def shaped(self, marks: Marks, fill_number: int) -> Marks:
        """With rounded corners, and with the fills of closed curves underneath."""
        look, tolerance = self.figure.grammar.look, self.page.tolerance
        if not len(marks) or not (look.round or look.fill):
            return marks
        from .curves import fills, rounded

        if look.round:
            marks = rounded(marks, look.round, tolerance, keep_colours=self.inks.by != "path")
        if not look.fill or not look.fill.alpha:
            return marks
        filled = fills(marks, fill_number, tolerance)
        if not len(filled) and not (marks.tag == fill_number).any():
            warn("`fill` has no effect: the drawing has no closed curve")
        return Marks.joined([filled, marks])

    def finished(self, marks: Marks, colours: tuple[Colour, ...]) -> Drawing:
        page, options, is_raster = self.page, self.options, self.is_raster
        if not all(colour.alpha for colour in colours):
            marks = marks.where(np.array([colour.alpha > 0 for colour in colours])[marks.tag])
        if marks.z is not None and len(set(colours)) > 1:
            marks = _back_to_front(marks)
        if options.plot:
            from .plot.outlines import outlined

            marks = outlined(marks, self.pen)
        if page.is_cropped and len(marks):
            from .trimming import clipped

            widths = marks.width[marks.shape == LINE]
            marks = clipped(marks, page, 0 if options.plot else widths.max(initial=0) / 2 + 2)
        if options.simplify and not is_raster and len(marks):
            from .trimming import simplified

            marks = simplified(marks, page)
        if not is_raster:
            is_whole = not options.simplify and not page.is_cropped
            self.figure.limits.check_segments(
                self.figure.survey.segments if is_whole else len(marks)
            )
        if options.plot:
            from .plot.plan import planned

            return self._drawing(planned(marks, colours, page.tolerance), colours)
        return self._drawing(join(marks, page.tolerance), colours)

    def _drawing(self, strokes: Strokes, colours: tuple[Colour, ...]) -> Drawing:
        grammar, is_plot = self.figure.grammar, self.options.plot
        return Drawing(
            self.page,
            strokes,
            colours,
            background=grammar.look.background
            if not is_plot
            else WHITE
            if self.is_raster
            else CLEAR,
            opacity=1.0 if is_plot else grammar.look.opacity,
            title=grammar.title or "L-system",
            description=grammar.description,
            decimals=self._decimals(len(strokes.points)),
            dpi=self.options.dpi or (PAPER_DPI if self.page.paper else None),
            is_plot=is_plot,
        )

    def _decimals(self, points: int) -> int:
        """Enough to keep the shape of a step, and a spare one wherever size is no concern."""
        if self.options.simplify and not self.options.plot:
            return 1
        least = (
            4 if self.options.plot else 3 if self.options.compact else 1 if points > 50_000 else 2
        )
        step = max(self.figure.survey.step * self.page.scale, 1e-5)
        return max(least, 1 - math.floor(math.log10(step) + 1e-9))

    def nested(self) -> Drawing:
        figure, page = self.figure, self.page
        if reason := figure.obstacle or _not_repeatable(figure.grammar.look, self.inks, page):
            hint = "use --simplify, or leave out --compact"
            raise LsysError(f"--compact cannot apply to this drawing: {reason}", hint=hint)
        own = page._replace(width=0, height=0, centre=0j)  # each part has its own origin
        parts: list[Strokes | list[Use]] = []
        for part in nest(figure.pieces, figure.limits):
            if isinstance(part, Marks):
                marks, colours = self._styled(part, own)
                parts.append(join(marks, page.tolerance))
            else:
                parts.append(
                    [Use(u.part, u.offset.conjugate() * page.scale, -u.degrees) for u in part]
                )
        parts.append([Use(len(parts) - 1, complex(page.to_pixels(np.zeros(1, complex))[0]), 0)])
        nothing = join(marks.take(np.zeros(0, int)), page.tolerance)
        return replace(self._drawing(nothing, colours), parts=tuple(parts))


def _aimed(figure: Figure, page: Page, options: Options, reach: float) -> tuple[float, ...]:
    """A center is picked to a pixel or so, but a deep zoom sees far less, and would miss the line."""
    zoomed = page.zoomed(options.zoom, options.center)
    seen = min(page.width, page.height) / 2 / options.zoom
    if seen >= reach or not figure.survey.segments:
        return options.center
    from ..turtle.nearest import nearest_ink

    ink = nearest_ink(figure, zoomed.centre, 1 / zoomed.scale)
    if not seen < abs(ink - zoomed.centre) * page.scale <= reach:
        return options.center
    pixel = page.to_pixels(np.array([ink])).item()
    center = pixel.real / page.width, pixel.imag / page.height
    warn(f"the center was just off the line, so it is moved to {center[0]:.15g},{center[1]:.15g}")
    return center


def _not_repeatable(look: Look, inks: Inks, page: Page) -> str:
    if inks.by in ("path", "heading") and len(inks.palette) > 1:
        return f"colour by {inks.by} differs between copies of a part (--stroke gives one colour)"
    if look.round or look.fill:
        return "`round` and `fill` work on whole curves, not on parts"
    if any(0 < colour.alpha < 255 for colour in inks.palette):
        return "translucent colours would darken where parts meet (`opacity` does not)"
    if page.zoom > MOST_COMPACT_ZOOM:
        return f"SVG readers place parts too coarsely for a zoom past {MOST_COMPACT_ZOOM}"
    return ""


def _back_to_front(marks: Marks) -> Marks:
    assert marks.z is not None
    group = np.cumsum(changes(marks.shape, marks.polygon) | (marks.shape != EDGE)) - 1
    heights = np.bincount(group, marks.z.real + marks.z.imag) / np.bincount(group)
    return marks.take(np.argsort(heights.round(6)[group], kind="stable"))
