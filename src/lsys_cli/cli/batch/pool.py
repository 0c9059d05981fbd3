"""Work on several processes, any of which may die."""

import signal
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import active_children
from typing import TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")


def in_parallel(
    work: Callable[[Task], Result],
    tasks: Sequence[Task],
    processes: int,
    died: Callable[[Task], Result],
) -> Generator[tuple[int, Result], None, None]:
    """Each task's number and result, as it finishes.

    A death breaks a whole pool, so each process is a pool of its own: it takes down one task, and
    it is known which.
    """
    waiting = list(reversed(range(len(tasks))))
    idle = [_pool() for _ in range(processes)]
    busy: dict[Future[Result], tuple[int, ProcessPoolExecutor]] = {}
    try:
        while waiting or busy:
            while waiting and idle:
                pool = idle.pop()
                try:
                    future = pool.submit(work, tasks[waiting[-1]])
                    busy[future] = waiting.pop(), pool
                except BrokenProcessPool:  # it died between tasks
                    idle.append(_pool())
            for future in wait(busy, return_when=FIRST_COMPLETED).done:
                number, pool = busy.pop(future)
                if future.exception():
                    pool.shutdown()
                    idle.append(_pool())
                    yield number, died(tasks[number])
                else:
                    idle.append(pool)
                    yield number, future.result()
    finally:
        if busy or waiting:
            for process in active_children():
                process.terminate()
        for pool in [*idle, *(pool for _, pool in busy.values())]:
            pool.shutdown(cancel_futures=True)


def _pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, initializer=_obey_only_the_parent)


def _obey_only_the_parent() -> None:
    """Ctrl-C reaches the parent, which then asks each worker to remove its half-written file."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
