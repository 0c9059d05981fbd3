"""The `lsys` command. It wires the stages together, and is the only part that prints or exits."""

import gc
import signal
import sys

from .startup import tune_process


def main() -> None:
    tune_process()
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))  # to clean up
    try:
        from .app import lsys

        # On Windows click would expand every argument as a file pattern, [+F] included.
        lsys.main(prog_name="lsys", windows_expand_args=False)
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # a last sweep on the way out would only cost time
