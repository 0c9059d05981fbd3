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

    @property
    def step(self) -> float:
        return self.figure.survey.step * self.page.scale

    @property
    def thinnest(self) -> float:
        return float(self.pen.pixels(self.figure.survey.thinnest))

    @property
    def is_selective(self) -> bool:
        """Whether only the pieces that show are drawn."""
        is_fine = self.step < FINE_STEP * max(1 / self.page.density, self.thinnest)
        is_many = self.figure.survey.segments > min(MANY_SEGMENTS, self.figure.limits.segments)
        gains = self.page.is_cropped or (self.may_skip_detail and (is_fine or is_many))
        return gains and bool(self.figure.outlines)

    def marks(self, for_fill: bool = False) -> Marks:
        """In the page's pixels, with colour numbers for tags."""
        figure = self.figure
        if not self.may_skip_detail and not self.page.is_cropped:
            figure.limits.check_segments(figure.survey.segments, may_nest=not self.options.plot)
        return self.styled(self._in_view(for_fill) if self.is_selective else figure.marks)

    def _in_view(self, for_fill: bool) -> Marks:
        from ..turtle.pieces.descend import descend
        from ..turtle.pieces.placing import Window

        figure, page, inks = self.figure, self.page, self.inks
        window = Window(
            page.view,
            1 / (page.scale * page.density),
            lambda widths: self.pen.pixels(widths) * page.density,
            inks.by,
            # Hatching has a heading of its own, and would darken what is translucent.
            may_be_solid=self.step < self.thinnest
            and inks.by != "heading"
            and not inks.is_translucent,
            keeps_ends=not self.is_raster or for_fill,
            is_exact=not self.may_skip_detail,
            keeps_curves_closed=for_fill,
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
