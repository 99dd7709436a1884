"""Runs long calls on other threads, where they use every core and leave the main thread free to hear Ctrl-C.

The library's own threads are not used, since a batch on them would not hear it. A forked child gets a new pool.
"""
import operator
import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_EXCEPTION, CancelledError, Future, ThreadPoolExecutor, wait

from . import _library
from ._library import Handle

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

# Work is counted in terms: the elements of a vector, each time that they are passed over. This many take a tenth of a
# second at the very worst, so they may keep Ctrl-C waiting, and are not worth waking a thread for.
QUICK_WORK = 1 << 23

# A thread takes several shares of a batch, so that all finish together. None has more elements than this.
_SHARES_PER_THREAD, _MOST_ELEMENTS = 4, 1 << 24

# On Windows, a wait with no end does not hear Ctrl-C.
_POLL_SECONDS = 0.1

# Several callers may be waiting at once.
_THREADS_PER_CORE = 4

# A call that is tried on the main thread is stopped there after one or two of these.
_TRIAL_SECONDS = 0.05

# It takes a handle that cancels it, or None.
Work = Callable[[int | None], object]

# The same, after the first row to work on and the one past the last.
RowWork = Callable[[int, int, int | None], object]


class _Process:
    """What a forked child cannot share with its parent."""

    def __init__(self) -> None:
        self.pool = ThreadPoolExecutor(_THREADS_PER_CORE * CORES, "fhrrnative")
        self.alarm: Handle | None = None
        self.alarm_set_at = 0.0
        self.last_was_slow = False


_process = _Process()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _Process.__init__(_process))


def allowed(threads: int | None) -> int:
    """How many to use. OpenMP's variable, by which schedulers share out cores, lists a number for each nested level."""
    if threads is None:
        outermost = os.environ.get("OMP_NUM_THREADS", "").split(",")[0].strip()
        threads = int(outermost) if outermost.isdecimal() else 0
    return min(operator.index(threads) or CORES, CORES)


def spans(count: int, length: int) -> Iterator[tuple[int, int]]:
    """Several threads may draw on it."""
    return iter([(start, min(start + length, count)) for start in range(0, count, length)])


def handle(create: _library.Create) -> Handle:
    """Creates something that may take long."""
    made: list[Handle] = []
    run(lambda cancel: made.append(Handle(create, cancel)))
    return made[0]


def share(work: RowWork, rows: int, size: int, row_work: float, most_threads: int) -> None:
    """Does the work for rows of that size, each of which takes at most row_work, wherever that is quickest."""
    if rows == 0 or rows * row_work <= QUICK_WORK:
        work(0, rows, None)
        return
    threads = min(most_threads, rows)
    if threads == 1 and rows * size <= QUICK_WORK:
        attempt(lambda cancel: work(0, rows, cancel))
        return
    shares = spans(rows, min(-(-rows // (_SHARES_PER_THREAD * threads)), _MOST_ELEMENTS // size))

    def drain(cancel: int | None) -> None:
        for start, stop in shares:
            work(start, stop, cancel)

    run(drain, threads)


def run(work: Work, threads: int = 1) -> None:
    """Calls the work on each of up to so many threads. None of them is still at it when this returns or raises."""
    if threads == 1 and not _hears_signals():
        work(None)
        return
    cancel = _new_cancel()
    tasks: list[Future[None]] = []
    try:
        _submit(lambda: work(cancel.value), threads, tasks)
        if not tasks:
            work(None)
        while not all(task.done() for task in tasks):
            for task in wait(tasks, _POLL_SECONDS, FIRST_EXCEPTION).done:
                task.result()
        for task in tasks:
            task.result()
    except BaseException:
        _library.cancel_request(cancel.value)
        wait([task for task in tasks if not task.cancel()])
        raise


def attempt(work: Work) -> None:
    """For work that nearly always takes far less time than waking a thread, but may take seconds.

    It is tried here, and begun again on another thread if it is slow. After slow work, the next goes straight there.
    """
    if not _hears_signals():
        work(None)
        return
    start = time.monotonic()
    if _process.last_was_slow or not _finishes_here(work, start):
        run(work)
    _process.last_was_slow = time.monotonic() - start > _TRIAL_SECONDS


def _finishes_here(work: Work, now: float) -> bool:
    """The calls of one moment share an alarm, since each alarm takes a thread."""
    if _process.alarm is None or now - _process.alarm_set_at > _TRIAL_SECONDS:
        alarm = _new_cancel()
        timer = threading.Timer(2 * _TRIAL_SECONDS, lambda: _library.cancel_request(alarm.value))
        timer.daemon = True
        try:
            timer.start()
        except RuntimeError:
            return False
        _process.alarm, _process.alarm_set_at = alarm, now
    try:
        work(_process.alarm.value)
    except CancelledError:
        return False
    return True


def _submit(job: Callable[[], object], copies: int, tasks: list[Future[None]]) -> None:
    """Adds a task for each copy that is sure to be run."""
    for _ in range(copies):
        task: Future[None] = Future()
        tasks.append(task)
        try:
            _process.pool.submit(_perform, job, task)
        except RuntimeError:
            # The interpreter is shutting down, or cannot start a thread. The pool may have queued the task all the
            # same, so it must be either withdrawn or waited for.
            if task.cancel():
                tasks.pop()
            return


def _perform(job: Callable[[], object], task: Future[None]) -> None:
    if not task.set_running_or_notify_cancel():
        return
    try:
        job()
    except BaseException as error:
        task.set_exception(error)
    else:
        task.set_result(None)


def _new_cancel() -> Handle:
    return Handle(lambda made, _: _library.cancel_create(made))


def _hears_signals() -> bool:
    return threading.get_ident() == threading.main_thread().ident
