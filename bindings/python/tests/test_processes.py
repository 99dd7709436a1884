import multiprocessing
import os
import subprocess
import sys
import threading

import numpy as np
import pytest

from fhrrnative import Decoder


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_fork_is_safe_while_other_threads_work(space, decoder, truth, vectors):
    done = threading.Event()

    def keep_busy():
        while not done.is_set():
            Decoder(space, (-9, 9)).decode(vectors)

    def child():
        for _ in range(10):  # Enough to collect garbage.
            assert np.allclose(Decoder(space, (-2, 2)).decode(vectors).points, truth, atol=1e-3)
        assert decoder.decode(vectors).ok.all()

    busy = threading.Thread(target=keep_busy)
    busy.start()
    try:
        for _ in range(8):
            process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
            process.start()
            process.join(60)
            assert process.exitcode == 0
    finally:
        done.set()
        busy.join()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_children_and_theirs_exit_as_usual():
    script = """
import os, sys, numpy, fhrrnative
space = fhrrnative.Space.random(2, 256)
decoder = fhrrnative.Decoder(space, (-5, 5))
for generation in range(3):
    for _ in range(10):
        fhrrnative.Decoder(space, (-9, 9))
    assert decoder.decode(space.encode(numpy.ones((5000, 2)))).ok.all()
    if os.fork():
        sys.exit(os.wait()[1] != 0)
"""
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_child_plans_a_scene_again_from_the_symbols_as_they_were(space, decoder):
    keys = np.exp(2j * np.pi * np.random.default_rng(1).random((3, 255)))
    original, memory = keys.copy(), keys[2] * space.encode([1, 2])
    decoder.scene(memory, keys)
    keys[:] = keys[::-1]
    process = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(int(decoder.scene(memory, original).symbols[0]) + 10), daemon=True
    )
    process.start()
    process.join(60)
    assert process.exitcode == 12
