"""A figure on its page, and the marks of it that are worth drawing there."""

from typing import NamedTuple

import numpy as np

from ..arrays import mapped
from ..errors import warn
from ..turtle.figure import Figure
from ..turtle.marks import DOT, EDGE, LINE, Marks
from .inks import Inks
from .options import Options
from .page import Page, Pen, choose_pen, density, fit, widest_stroke

MANY_SEGMENTS = 3_000_000  # past this, choosing what to draw is always quicker than drawing it all
FINE_STEP = 0.3  # of a pixel, or of the pen: shorter steps do not show
AIM = 2  # px by which a center may miss the line


class Scene(NamedTuple):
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
        page = fit(survey.bounds, look, stroke)
        page = page._replace(density=density(look, options.dpi, is_raster))
        figure.limits.check_canvas(*page.raster_size, is_raster)
        options = options._replace(center=_aimed(figure, page, options, AIM + stroke / 2))
        page = page.zoomed(options.zoom, options.center)
        pen = choose_pen(survey, look, scale, options.zoom)
        return Scene(figure, inks, page, pen, options, is_raster)

    @property
    def may_skip_detail(self) -> bool:
        return self.options.simplify or (self.is_raster and not self.options.plot)

    def marks(self) -> Marks:
        """In the page's pixels, with colour numbers for tags."""
        figure, page, survey = self.figure, self.page, self.figure.survey
        if not self.may_skip_detail and not page.is_cropped:
            figure.limits.check_segments(survey.segments)
        pen, step = float(self.pen.pixels(survey.thinnest)), survey.step * page.scale
        is_fine = step < FINE_STEP * max(1 / page.density, pen)
        is_many = survey.segments > min(MANY_SEGMENTS, figure.limits.segments)
        if figure.outlines and (page.is_cropped or (self.may_skip_detail and (is_fine or is_many))):
            return self.styled(self._in_view(is_dense=step < pen))
        return self.styled(figure.marks)

    def _in_view(self, is_dense: bool) -> Marks:
        from ..turtle.pieces.descend import descend
        from ..turtle.pieces.placing import Window

        figure, page, inks = self.figure, self.page, self.inks
        window = Window(
            page.view,
            1 / (page.scale * page.density),
            lambda widths: self.pen.pixels(widths) * page.density,
            inks.by,
            # Hatching has a heading of its own, and would darken what is translucent.
            may_be_solid=is_dense and inks.by != "heading" and not inks.is_translucent,
            keeps_ends=not self.is_raster or inks.fill is not None,
            is_exact=not self.may_skip_detail,
            keeps_curves_closed=inks.fill is not None,
        )
        return descend(figure.pieces, figure.outlines, window, figure.limits)

    def styled(self, marks: Marks) -> Marks:
        page, width = self.page, mapped(self.pen.pixels, marks.width)
        if marks.spread is not None and not self.inks.is_translucent:
            width = width + marks.spread / page.density
        if (marks.shape != LINE).any():
            diameters = np.round(marks.width * page.scale, 2)
            width = np.select([marks.shape == DOT, marks.shape == EDGE], [diameters, 0], width)
        z = None if marks.z is None or not marks.z.any() else marks.z * page.scale
        start, end = page.to_pixels(marks.start), page.to_pixels(marks.end)
        numbers = self.inks.numbers(marks, self.figure.survey)
        return Marks(start, end, marks.shape, marks.polygon, width, numbers, z)


def _aimed(figure: Figure, page: Page, options: Options, reach: float) -> tuple[float, ...]:
    """A center is picked to about a pixel; a deep zoom sees far less, and would miss the line."""
    seen = min(page.width, page.height) / 2 / options.zoom
    if seen >= reach or options.zoom == 1 or not figure.survey.segments:
        return options.center
    from ..turtle.nearest import nearest_ink

    zoomed = page.zoomed(options.zoom, options.center)
    ink = nearest_ink(figure, zoomed.centre, 1 / zoomed.scale)
    if not seen < abs(ink - zoomed.centre) * page.scale <= reach:
        return options.center
    pixel = page.to_pixels(np.array([ink])).item()
    center = pixel.real / page.width, pixel.imag / page.height
    warn(f"the center was just off the line, so it is moved to {center[0]:.15g},{center[1]:.15g}")
    return center
