"""Runs the lines for Dask in docs/python.md on this machine's loopback address, and checks what they find.

cluster.py times them on one worker and on two. With --check it runs them once, on a small file.
"""
import contextlib
import re
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from distributed import Client, LocalCluster
from numpy.lib.format import open_memmap

from fhrrnative import Space

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "python.md"

# The file is 2 GB, which is twice what two workers may hold.
ROWS, SIZE, WORKER_MEMORY = 240_000, 1024, "500MB"
CHECK_ROWS, CHECK_SIZE = 25_000, 128

SIGMA, BATCH, REPEATS = 0.5, 5_000, 5


def write_files(rows: int, size: int) -> np.ndarray:
    rng = np.random.default_rng(1)
    space = Space.random(2, size)
    space.save("space.npz")
    truth = rng.uniform(-4.5, 4.5, (rows, 2))
    noise = SIGMA * rng.standard_normal((BATCH, 2 * size), np.float32).view(np.complex64)
    vectors = open_memmap("vectors.npy", "w+", np.complex64, (rows, size))
    for start in range(0, rows, BATCH):
        vectors[start : start + BATCH] = space.encode(truth[start : start + BATCH]) + noise
    vectors.flush()
    return truth


def seconds(truth: np.ndarray, workers: int, repeats: int) -> float:
    """The quickest of some runs."""
    lines = re.findall(r"```python\n(# With Dask.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[0]
    cluster = LocalCluster(
        n_workers=workers, threads_per_worker=1, memory_limit=WORKER_MEMORY, host="127.0.0.1", dashboard_address=None
    )
    times = []
    with cluster, Client(cluster):
        for _ in range(repeats):
            names: dict[str, Any] = {"__name__": "__main__"}
            start = time.perf_counter()
            exec(lines, names)
            times.append(time.perf_counter() - start)
            np.testing.assert_allclose(names["table"][["x0", "x1"]], truth, atol=0.2)
            assert (names["table"].status == "ok").mean() > 0.99
    return min(times)


def main() -> None:
    if sys.argv[1:] == ["--check"]:
        seconds(write_files(CHECK_ROWS, CHECK_SIZE), workers=2, repeats=1)
        return
    truth = write_files(ROWS, SIZE)
    one, two = (seconds(truth, workers, REPEATS) for workers in (1, 2))
    print(f"{ROWS:,} vectors: {one:.2f} s on one worker and {two:.2f} s on two, which is {one / two:.2f} times as fast")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        main()
