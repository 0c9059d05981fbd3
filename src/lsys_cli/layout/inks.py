"""Which colour each mark gets."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array, constant, mapped
from ..grammar.checks import drawn_actions
from ..grammar.colours import BLACK, WHITE, Colour, named_palette
from ..grammar.model import Grammar
from ..rewriting.classes import alphabet
from ..turtle.commands import RECOLOURS
from ..turtle.marks import EDGE, Marks, Survey, Tagging

SHADES = 256  # in a gradient: smooth to the eye, and each costs only one more path in a file
HEADINGS = 72
FAINT = 80  # a colour whose channels are all this close to the background's hardly shows


class Inks(NamedTuple):
    by: str  # a value of `color-by`, `turtle` for the turtle's own colour, or empty for one ink
    palette: tuple[Colour, ...]
    fill: Colour | None
    tagging: Tagging
    blends: bool = True

    @staticmethod
    def of(grammar: Grammar, for_pens: bool = False) -> "Inks":
        look = replace(grammar.look, background=WHITE) if for_pens else grammar.look
        stroke = look.stroke or (WHITE if look.background.is_dark else BLACK)
        by, palette = look.color_by, look.palette
        if look.diagram:
            by, palette = "symbol", palette or _distinct(len(alphabet(grammar)))
        elif not by and (palette or not look.stroke):
            recolours = look.keep_visible or drawn_actions(grammar) & set(RECOLOURS)
            by = "turtle" if recolours else "path" if palette else ""
        if not by:
            palette = (stroke,)
        elif not palette:
            palette = named_palette("bold" if by in ("turtle", "symbol") else "dusk")
        if look.keep_visible:
            palette = tuple(_visible(colour, look.background) for colour in palette)
        cycle = 256 if grammar.turtle.is_fractint else len(palette)
        return Inks(by, palette, look.fill, Tagging(by, cycle), blends=not for_pens)

    def paint(self, marks: Marks, survey: Survey) -> tuple[Array, tuple[Colour, ...]]:
        """A colour number for each mark, and the colours. `fill`, if there is one, comes last."""
        numbers, colours = self._lines(marks, survey)
        if not self.fill:
            return numbers, colours
        if not self.by and (is_edge := marks.shape == EDGE).any():
            numbers = np.where(is_edge, len(colours), numbers)
        return numbers, (*colours, self.fill)

    def _lines(self, marks: Marks, survey: Survey) -> tuple[Array, tuple[Colour, ...]]:
        palette, count = self.palette, len(marks)
        if len(palette) == 1:
            return constant(0, count, np.int32), palette
        if self.by == "path":
            along = np.linspace(0, 1, count) if marks.along is None else marks.along
            return self._gradient(along, SHADES)
        if self.by == "heading":
            shades = len(palette) * (-(-HEADINGS // len(palette)) if self.blends else 1)
            turns = np.angle(marks.end - marks.start) / (2 * np.pi)
            numbers = np.floor(turns * shades + 0.501).astype(np.int32) % shades
            return numbers, _blend((*palette, palette[0]), shades + 1)[:-1]
        if self.by == "depth" and survey.highest_tag >= len(palette):
            shades = min(survey.highest_tag + 1, SHADES)
            return self._gradient(marks.tag / survey.highest_tag, shades)
        return mapped(lambda tags: tags % len(palette), marks.tag), palette

    def _gradient(self, shares: Array, shades: int) -> tuple[Array, tuple[Colour, ...]]:
        shades = shades if self.blends else len(self.palette)
        numbers = np.minimum((shares * shades).astype(np.int32), shades - 1)
        return numbers, _blend(self.palette, shades)


def _blend(palette: tuple[Colour, ...], shades: int) -> tuple[Colour, ...]:
    wanted, stops = np.linspace(0, 1, shades), np.linspace(0, 1, len(palette))
    channels = [np.interp(wanted, stops, channel) for channel in zip(*palette, strict=True)]
    return tuple(Colour(*row) for row in np.rint(channels).astype(int).T.tolist())


def _distinct(count: int) -> tuple[Colour, ...]:
    bold = named_palette("bold")
    return bold if count <= len(bold) else _blend(named_palette("rainbow"), min(count, SHADES))


def _visible(colour: Colour, background: Colour) -> Colour:
    """A colour that would vanish gets the opposite lightness, or failing that, black or white."""
    paper = background if background.alpha > 127 else WHITE
    shift = 255 - max(colour[:3]) - min(colour[:3])
    for choice in (colour, Colour(*(channel + shift for channel in colour[:3]))):
        if max(abs(a - b) for a, b in zip(choice[:3], paper[:3], strict=True)) >= FAINT:
            return choice
    return WHITE if paper.is_dark else BLACK
