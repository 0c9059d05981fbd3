"""Still pictures through Pillow."""

from io import BytesIO

from PIL import Image

from ...errors import LimitError, LsysError
from ...layout.drawing import Drawing
from .paint import paint

LONGEST_SIDE = {"JPEG": 65_500, "WEBP": 16_383, "GIF": 65_535}


def png(drawing: Drawing) -> bytes:
    return encode(paint(drawing), "PNG", compress_level=4, **_resolution(drawing))


def jpeg(drawing: Drawing) -> bytes:
    if drawing.background.alpha < 255:
        raise LsysError(
            "JPEG has no transparency", hint="write a PNG or WebP, or give a --background"
        )
    check_size(drawing, "JPEG")
    image = paint(drawing).convert("RGB")
    return encode(image, "JPEG", quality=92, subsampling=0, **_resolution(drawing))


def webp(drawing: Drawing) -> bytes:
    check_size(drawing, "WEBP")
    return encode(paint(drawing), "WEBP", lossless=True, method=2)


def _resolution(drawing: Drawing) -> dict[str, tuple[float, float]]:
    return {"dpi": (drawing.dpi, drawing.dpi)} if drawing.dpi else {}


def check_size(drawing: Drawing, format: str) -> None:
    if (side := max(drawing.page.raster_size)) > (limit := LONGEST_SIDE.get(format, side)):
        message = f"the canvas has a side of {side:,} px; the limit of {format} is {limit:,}"
        raise LimitError(message, hint="lower --size, or write a PNG")


def encode(image: Image.Image, format: str, **settings: object) -> bytes:
    file = BytesIO()
    image.save(file, format, **settings)
    return file.getvalue()


def same_pixels(first: bytes, second: bytes) -> bool:
    """Whether two files show one picture, however each was compressed."""
    guard, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None  # only our own size is decoded
    try:
        a, b = Image.open(BytesIO(first)), Image.open(BytesIO(second))
        is_alike = (a.format, a.size) == (b.format, b.size)
        return is_alike and a.convert("RGBA").tobytes() == b.convert("RGBA").tobytes()
    except (OSError, ValueError, SyntaxError):
        return False
    finally:
        Image.MAX_IMAGE_PIXELS = guard
