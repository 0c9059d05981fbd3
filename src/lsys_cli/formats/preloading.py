"""Load the writers' libraries on another core, while NumPy lays the picture out."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from threading import Thread

from ..cores import usable_cores
from .table import Format


@contextmanager
def preloading(formats: Sequence[Format]) -> Iterator[None]:
    wanted = {format.slow_library for format in formats if format.slow_library}
    names = [name for name in wanted if name not in sys.modules]
    if not names or usable_cores() < 2:
        yield
        return
    loader = Thread(target=_load, args=(names,))
    loader.start()
    try:
        yield
    finally:
        loader.join()


def _load(names: list[str]) -> None:
    for name in names:
        with suppress(Exception):  # the writer's own import will report it
            import_module(name)
