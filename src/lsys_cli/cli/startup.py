"""Settings for a short-lived process. A library must not make them, so only the command does."""

import gc
import os
import sys
from importlib import import_module
from types import ModuleType

M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3


def tune_process() -> None:
    # Starting thread pools that are never used costs more than drawing a small picture.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    gc.set_threshold(200_000)  # so does sweeping through the libraries as they load
    _leave_out_the_network()
    _keep_freed_memory()


def _leave_out_the_network() -> None:
    """Half of svgwrite's import time is HTTP and TLS, for web fonts that we never fetch."""

    def from_the_real_module(name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules["urllib.request"] is stand_in:
            del sys.modules["urllib.request"]
        return getattr(import_module("urllib.request"), name)

    stand_in = ModuleType("urllib.request")
    vars(stand_in).update(urlopen=None, __getattr__=from_the_real_module)
    sys.modules.setdefault("urllib.request", stand_in)


def _keep_freed_memory() -> None:
    """glibc returns each large array to the system, and the next one faults its pages in anew."""
    if sys.platform == "linux":
        import ctypes

        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(M_TRIM_THRESHOLD, 2**28)
            mallopt(M_MMAP_THRESHOLD, 2**25)
