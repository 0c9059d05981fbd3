"""The output formats. A new one is a function and a row here."""

from collections.abc import Callable, Mapping
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple

from ..errors import LsysError, quote, suggest


class Format(NamedTuple):
    name: str
    extensions: tuple[str, ...]
    writer: str  # named, not imported, so that each run loads only the libraries that it needs
    is_raster: bool = False

    def load(self) -> Callable[..., bytes]:
        module, function = self.writer.split(":")
        writer: Callable[..., bytes] = getattr(import_module(module, __package__), function)
        return writer


def _table(*formats: Format) -> Mapping[str, Format]:
    return {format.name: format for format in formats}


PICTURES = _table(
    Format("svg", (".svg",), ".svg.picture:svg"),
    Format("png", (".png",), ".raster.picture:png", is_raster=True),
    Format("jpeg", (".jpg", ".jpeg"), ".raster.picture:jpeg", is_raster=True),
    Format("webp", (".webp",), ".raster.picture:webp", is_raster=True),
    Format("logo", (".logo", ".lg"), ".logo:logo"),
    Format("json", (".json",), ".json:json"),
)
ANIMATIONS = _table(
    Format("svg", (".svg",), ".svg.animation:svg"),
    Format("gif", (".gif",), ".raster.animation:gif", is_raster=True),
    Format("apng", (".apng", ".png"), ".raster.animation:apng", is_raster=True),
    Format("webp", (".webp",), ".raster.animation:webp", is_raster=True),
)
BRAILLE = Format("braille", (), ".raster.braille:braille", is_raster=True)


def by_extension(path: str, formats: Mapping[str, Format]) -> Format | None:
    extension = PurePath(path).suffix.lower()
    return next((format for format in formats.values() if extension in format.extensions), None)


def choose_format(name: str | None, path: str | None, formats: Mapping[str, Format]) -> Format:
    """The format that is named, else the one that the path's extension means, else SVG."""
    known = f"the formats are {', '.join(formats)}"
    if name:
        if found := formats.get(name.lower()) or by_extension(f"x.{name}", formats):
            return found
        raise LsysError(f"unknown format {quote(name)}", hint=suggest(name, formats, known))
    if path is None:
        return formats["svg"]
    if found := by_extension(path, formats):
        return found
    extensions = [extension for format in formats.values() for extension in format.extensions]
    hint = f"end it in one of {' '.join(extensions)}, or name the format with -f"
    if by_extension(path, ANIMATIONS):
        hint = "`lsys animate` writes that format"
    raise LsysError(f"the extension of {quote(path)} names no format", hint=hint)
