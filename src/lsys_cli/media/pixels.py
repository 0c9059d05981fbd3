"""A painted picture, for formats that hold one. Only its pixels cost bytes."""

from dataclasses import replace

from ..errors import LimitError
from ..geometry import Pieces
from ..grammar.colours import WHITE
from ..grammar.look import PIXELS_PER, Look
from ..layout.finishing import finished
from ..layout.hiding import without_hidden
from ..layout.options import Options
from ..layout.scene import Scene
from ..layout.sketch import Sketch
from ..layout.tracing import EXACT, TEXTURE, Detail
from ..limits import Limits
from ..raster import Picture
from ..raster.flat.effort import is_quick
from ..raster.flat.paint import paint
from .medium import Medium, Product

PAPER_DPI = 300  # what printers ask for


class Pixels(Medium):
    def density(self, look: Look, options: Options) -> float:
        return (options.dpi or PAPER_DPI) / PIXELS_PER["in"] if look.size.paper else 1.0

    def check_canvas(self, width: int, height: int, limits: Limits) -> None:
        limits.check_side(max(width, height))
        limits.check_area(width, height)

    def check_film(self, scene: Scene, frames: int, segments: int) -> None:
        width, height = scene.page.raster_size
        if frames * width * height > (most := scene.limits.pixels // 2):
            raise LimitError(
                f"{frames:,} frames of {width} x {height} hold "
                f"{frames * width * height:,} pixels; the limit is {most:,}",
                hint="lower --frames or --size, or raise --max-pixels (frames may fill half of it)",
            )

    def detail(self, options: Options) -> Detail:
        return EXACT if options.plot and not options.simplify else TEXTURE

    def make(self, scene: Scene) -> Product:
        geometry = scene.geometry
        if scene.options.plot or not isinstance(geometry, Pieces):
            return super().make(scene)
        if is_quick(geometry, scene) or not (measured := geometry.with_extents()):
            return super().make(scene)
        from ..raster.flat.pieces import paint_pieces

        image, is_blank = paint_pieces(measured, scene)
        return Picture(image, dpi_of(scene), is_blank)

    def finish(self, sketch: Sketch, scene: Scene) -> Picture:
        drawing = finished(sketch, scene, trim=without_hidden)
        del sketch  # it is larger than the drawing, and painting needs the room
        if drawing.is_plot:
            drawing = replace(drawing, background=WHITE)  # the paper
        return Picture(paint(drawing), dpi_of(scene), drawing.is_blank)


def dpi_of(scene: Scene) -> float | None:
    return scene.options.dpi or (PAPER_DPI if scene.page.paper else None)
