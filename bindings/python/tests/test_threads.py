"""Which threads do the work, and how it is stopped."""
import _thread
import functools
import queue
import signal
import threading
from concurrent.futures import CancelledError

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from fhrrnative import Decoder, Space, _library, _threads

# Only a test that is failing waits this long.
PATIENCE = 30


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(_threads, "CORES", 2)
    monkeypatch.setattr(_threads, "_process", _threads._Process())
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)


def noise(*shape):
    return np.exp(2j * np.pi * np.random.default_rng(1).random(shape))


@pytest.mark.parametrize("variable, threads, wanted", [
    ("", None, 2), ("1", None, 1), (" 1,4", None, 1), ("99", None, 2), ("0", None, 2), ("many", None, 2),
    ("1", 2, 2), ("2", 1, 1),
])
def test_a_batch_runs_on_so_many_threads_at_once(space, vectors, monkeypatch, variable, threads, wanted):
    monkeypatch.setenv("OMP_NUM_THREADS", variable)
    seen, together = set(), threading.Barrier(wanted, timeout=PATIENCE)
    decode = _library.decoder_decode

    def meet(*given):
        if threading.get_ident() not in seen:
            seen.add(threading.get_ident())
            together.wait()
        decode(*given)

    monkeypatch.setattr(_library, "decoder_decode", meet)
    assert Decoder(space, (-8, 8), threads=threads).decode(np.tile(vectors, (30, 1))).ok.all()
    assert len(seen) == wanted


@pytest.mark.parametrize("available", [0, 1])
def test_no_row_is_still_being_written_if_threads_run_out(monkeypatch, available):
    start, left = threading.Thread.start, iter(range(available))
    began, returned, log = threading.Event(), threading.Event(), []

    def start_if_possible(thread):
        if next(left, None) is None:
            assert not available or began.wait(PATIENCE)
            raise RuntimeError("can't start new thread")
        start(thread)

    def work(cancel):
        if threading.current_thread() is not threading.main_thread():
            began.set()
            returned.wait(0.2)
        log.append("late" if returned.is_set() else "in time")

    monkeypatch.setattr(threading.Thread, "start", start_if_possible)
    _threads.run(work, threads=2)
    returned.set()
    monkeypatch.setattr(threading.Thread, "start", start)
    _threads.run(lambda cancel: None)  # A task that was left in the queue would run now.
    _threads._process.pool.shutdown()
    assert log == ["in time"]


def test_the_answers_are_the_same_without_threads(space, vectors, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    wanted = Decoder(space, (-500, 500)).decode(vectors).points
    monkeypatch.setattr(_threads, "_process", _threads._Process())
    monkeypatch.setattr(threading.Thread, "start", refuse)
    decoder = Decoder(space, (-500, 500))
    assert_array_equal(decoder.decode(vectors).points, wanted)
    assert_array_equal(decoder.decode(vectors[0]).points, wanted[0])


def test_slow_work_moves_off_the_main_thread_and_quick_work_moves_back(monkeypatch):
    places, cancelled = [], queue.Queue()
    monkeypatch.setattr(_library, "cancel_request", cancelled.put)

    def quick(cancel):
        places.append("main" if threading.current_thread() is threading.main_thread() else "pool")

    def slow(cancel):
        quick(cancel)
        if places[-1] == "main":
            while cancelled.get(timeout=PATIENCE) != cancel:
                pass
            raise CancelledError

    _threads.attempt(slow)
    monkeypatch.setattr(_threads, "_TRIAL_SECONDS", PATIENCE)
    _threads.attempt(quick)
    _threads.attempt(quick)
    assert places == ["main", "pool", "pool", "main"]


@functools.cache
def hard(**options):
    return Decoder(Space.random(6, 64, seed=1), (-5, 5), ignore_phase=True, budget=1e7, **options)


@functools.cache
def wide():
    return Space.random(32, 1 << 14)


MANY_POINTS = np.random.default_rng(1).uniform(-1, 1, (200_000, 32))


# Each would take from seconds to hours.
@pytest.mark.parametrize("function, make, call", [
    ("decoder_decode", hard, lambda it: it.decode(noise(20_000, 64))),
    ("decoder_decode", lambda: hard(threads=1), lambda it: it.decode(noise(20_000, 64))),
    ("decoder_decode", hard, lambda it: it.decode(noise(64))),
    ("decoder_maximize", hard, lambda it: it.maximize(noise(64))),
    ("decoder_clean_up", hard, lambda it: it.clean_up(noise(64))),
    ("scenes_decode", hard, lambda it: it.scene(noise(64).conj(), noise(8, 64))),
    ("space_encode_sum", wide, lambda it: it.encode_sum(MANY_POINTS)),
    ("space_evaluate", wide, lambda it: it.evaluate(noise(1 << 14), MANY_POINTS)),
])
def test_ctrl_c_cancels_the_call_in_the_library(monkeypatch, function, make, call):
    subject, original, cancelled_on, once = make(), getattr(_library, function), [], iter([True])

    def interrupted(*given):
        if threading.current_thread() is not threading.main_thread() and next(once, False):
            _thread.interrupt_main()
        try:
            original(*given)
        except CancelledError:
            cancelled_on.append(threading.current_thread())
            raise

    monkeypatch.setattr(_library, function, interrupted)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts with it ignored.
    with pytest.raises(KeyboardInterrupt):
        call(subject)
    assert set(cancelled_on) - {threading.main_thread()}
