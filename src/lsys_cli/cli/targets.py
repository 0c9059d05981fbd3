"""Where results go, and in which format."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import click

from ..errors import LsysError, quote, warn
from ..grammar import sources
from ..output.files import write_file
from ..output.formats import BRAILLE, Format, by_extension, choose_format
from .console import emit

FORMAT_HELP = "{}. [by the extension]"
STDOUT = "-"


class Target(NamedTuple):
    path: str
    format: Format


def deliver(path: str, data: bytes) -> None:
    if path == STDOUT:
        emit(data)
    else:
        write_file(path, data)


def targets(
    paths: Sequence[str], name: str | None, formats: Mapping[str, Format], may_preview: bool = False
) -> list[Target]:
    if may_preview and not paths and not name and sys.stdout.isatty():
        return [Target(STDOUT, BRAILLE)]
    found = []
    for path in paths or [STDOUT]:
        try:
            format = choose_format(name, None if path == STDOUT else path, formats)
        except LsysError as error:
            raise click.UsageError(f"{error.message}\nhint: {error.hint}") from None
        if not os.path.basename(path):
            raise click.UsageError(f"-o {quote(path)} names no file; try -o 'folder/{{name}}.svg'")
        if by_extension(path, formats) not in (None, format):
            warn(f"{path} will hold {format.name.upper()}, as -f says, despite its extension")
        if path == STDOUT and format.is_raster and sys.stdout.isatty():
            raise click.UsageError(f"{format.name.upper()} is binary; give -o FILE, or pipe it")
        found.append(Target(path, format))
    return found


def identity(path: str) -> str:
    """One spelling for all the ways to name a file."""
    if path == STDOUT:
        return path
    real = os.path.realpath(path)
    return real.lower() if sys.platform in ("win32", "darwin") else real


def protect_inputs(outputs: Iterable[str], names: Iterable[str]) -> None:
    inputs = {identity(name) for name in names if name != "-"}
    inputs |= {identity(str(sources.PRESETS / f"{name}.yaml")) for name in sources.preset_names()}
    for path in outputs:
        if identity(path) in inputs:
            raise LsysError(
                f"{path} is an input, and would be overwritten", hint="choose another path"
            )
