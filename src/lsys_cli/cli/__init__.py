"""The `lsys` command. It wires the stages together, and is the only part that prints or exits."""

import gc
import os
import signal
import sys

M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3


def main() -> None:
    # Starting thread pools that are never used costs more than drawing a small picture.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    gc.set_threshold(200_000)  # so does sweeping through the libraries as they load
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))  # to clean up
    _keep_freed_memory()
    try:
        from .app import lsys

        # On Windows click would expand every argument as a file pattern, [+F] included.
        lsys.main(prog_name="lsys", windows_expand_args=False)
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # and sweeping once more on the way out


def _keep_freed_memory() -> None:
    """glibc returns each large array to the system, and the next one faults its pages in anew."""
    if sys.platform == "linux":
        import ctypes

        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(M_TRIM_THRESHOLD, 2**28)
            mallopt(M_MMAP_THRESHOLD, 2**25)
