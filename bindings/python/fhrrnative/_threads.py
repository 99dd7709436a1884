"""Runs long calls on other threads, where they use every core and leave the caller free to hear Ctrl-C.

The library's own threads are not used, since a batch on them would not hear it. A forked child gets a new pool.
"""
import os
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from . import _library

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

# On Windows, a wait with no end does not hear Ctrl-C.
_POLL_SECONDS = 0.1

# Several callers may be waiting at once.
_THREADS_PER_CORE = 4


def _new_pool() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(_THREADS_PER_CORE * CORES, "fhrrnative")


def _replace_pool() -> None:
    global _pool
    _pool = _new_pool()


_pool = _new_pool()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_replace_pool)


def spans(count: int, length: int) -> Iterator[tuple[int, int]]:
    """Several threads may draw on it."""
    return iter([(start, min(start + length, count)) for start in range(0, count, length)])


def run(work: Callable[[int | None], object], threads: int = 1) -> None:
    """Calls the work on each of so many threads, with a handle that cancels it if the caller stops waiting."""
    cancel = _library.Handle(lambda made, _: _library.cancel_create(made))
    try:
        tasks = [_pool.submit(lambda: work(cancel.value)) for _ in range(threads)]
    except RuntimeError:  # The interpreter is shutting down, or cannot start a thread.
        work(None)
        return
    try:
        while not all(task.done() for task in tasks):
            for task in wait(tasks, _POLL_SECONDS, FIRST_EXCEPTION).done:
                task.result()
        for task in tasks:
            task.result()
    except BaseException:
        _library.cancel_request(cancel.value)
        wait([task for task in tasks if not task.cancel()])
        raise
