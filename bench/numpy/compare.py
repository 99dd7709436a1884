#!/usr/bin/python3
"""Times the fhrr command against the fastest NumPy decoder for each case, on one core, and prints a table.

Run ./build.sh first. It needs NumPy and SciPy on a tuned BLAS: on Debian, python3-scipy and libopenblas0-pthread.
"""
import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

# The BLAS reads these when NumPy loads it. It gets one thread, and no setting that would hold it to an older kernel.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
if "--avx2" in sys.argv:
    os.environ["OPENBLAS_CORETYPE"] = "Haswell"

import numpy as np  # noqa: E402

from numpy_baseline import Decoder, gridding, low_rank, real_low_rank, slow_terms  # noqa: E402

FHRR = Path(__file__).resolve().parents[2] / "artifacts" / "bin" / "fhrr"
WRONG_DISTANCE = 0.5  # half of the way from a peak to its first zero
ELEMENTS = 1 << 20  # in a batch: 8 MB, which no level 2 cache holds
FEWEST_ROWS = 256  # the NumPy decoders' block, so that they run at their best
MOST_ROWS = 1024  # the real decoder's block
NUMPY_REPEATS = 9
HEXAGONAL_SCALES = (0.1, 3)  # the least and the greatest
HEAP_BYTES = 30 << 20  # freeing this much stops glibc from unmapping NumPy's temporaries, and faulting them in again

# In light noise the error of low_rank's usual grid would exceed that of the noise.
fine_low_rank = partial(low_rank, spacing=0.2, cutoff=0.02)


class Case(NamedTuple):
    rival: Callable[[np.ndarray, float], Decoder]
    axes: int
    sigma: float = 0
    bundle: int = 1
    bound: float = 5
    size: int = 1024
    is_hexagonal: bool = False

    @property
    def is_real(self) -> bool:
        return self.rival is real_low_rank

    def __str__(self) -> str:
        noise = f"σ = {self.sigma:g}" if self.bundle == 1 else f"one of {self.bundle} bundled"
        wide = f", ±{self.bound:g}" if self.bound != self._field_defaults["bound"] else ""
        large = f", n = {self.size:,}" if self.size != self._field_defaults["size"] else ""
        kind = "Hexagonal, real, " if self.is_hexagonal else "Real, " if self.is_real else ""
        return f"{kind}d = {self.axes}, {noise}{wide}{large}"


CASES = [
    Case(fine_low_rank, 1, 0.5),
    Case(slow_terms, 2, 0.5),
    Case(slow_terms, 3, 0.5),
    *(Case(low_rank, axes, sigma) for sigma in (2, 4) for axes in (1, 2, 3)),
    Case(low_rank, 2, bundle=20),
    Case(gridding, 2, 3, bound=50),
    Case(low_rank, 2, 4, size=10_000),
    Case(real_low_rank, 2, 0.3, size=97),
    *(Case(real_low_rank, 2, 1, size=size) for size in (151, 385, 1015)),
    *(Case(real_low_rank, 2, 2, size=size) for size in (1024, 2017)),
    *(Case(real_low_rank, 1, 0.5, size=size) for size in (151, 1024)),
    *(Case(real_low_rank, 2, sigma, size=151, is_hexagonal=True) for sigma in (0.3, 1)),
    Case(real_low_rank, 2, 1, size=1015, is_hexagonal=True),
]


class Problem(NamedTuple):
    basis: np.ndarray
    points: np.ndarray
    vectors: np.ndarray

    def wrong(self, found: np.ndarray) -> float:
        return float(np.mean(np.linalg.norm(found - self.points, axis=1) > WRONG_DISTANCE))


def mirrored(basis: np.ndarray) -> np.ndarray:
    """The conjugate-symmetric basis, whose encodings are the spectra of real vectors, with the same first half."""
    half = basis[1: (len(basis) + 1) // 2]
    zero = np.zeros_like(basis[:1])
    return np.concatenate([zero, half, zero[: 1 - len(basis) % 2], -half[::-1]])


def hexagonal(size: int) -> np.ndarray:
    """A zero row, and three rows 120° apart for each of s scales and s rotations. Mirrored, they make 6 s² + 1."""
    count = round(np.sqrt(size / 6))
    angles = 2 * np.pi / 3 * (np.arange(count)[:, None, None] / count + np.arange(3))
    rows = (np.linspace(*HEXAGONAL_SCALES, count)[:, None] * np.exp(1j * angles)).ravel()
    basis = np.zeros((size, 2))
    basis[1: len(rows) + 1] = np.column_stack([rows.real, rows.imag])
    return basis


def draw(case: Case, rng: np.random.Generator) -> Problem:
    """Points anywhere in the bounds. After the noise, each element of a complex vector is scaled back to modulus 1."""
    shape = (int(np.clip(ELEMENTS // case.size, FEWEST_ROWS, MOST_ROWS)), case.size)
    basis = rng.uniform(-np.pi, np.pi, (case.size, case.axes))
    points = rng.uniform(-case.bound, case.bound, (shape[0], case.axes))
    if case.is_real:
        basis = mirrored(hexagonal(case.size) if case.is_hexagonal else basis)
        clean = np.fft.ifft(np.exp(1j * (points @ basis.T))).real
        noisy = clean + case.sigma * np.sqrt(2 / case.size) * rng.standard_normal(shape)
        return Problem(basis, points, noisy.astype(np.float32))
    noise = rng.standard_normal(shape) + 1j * rng.standard_normal(shape)
    total = np.exp(1j * (points @ basis.T)) + case.sigma * noise
    for _ in range(1, case.bundle):
        total += np.exp(2j * np.pi * rng.random(shape))
    return Problem(basis, points, (total / np.abs(total)).astype(np.complex64))


def time_numpy(decoder: Decoder, problem: Problem) -> float:
    """The median microseconds for each vector."""
    times = []
    for _ in range(NUMPY_REPEATS):
        start = time.perf_counter()
        decoder(problem.vectors)
        times.append(time.perf_counter() - start)
    return float(np.median(times)) * 1e6 / len(problem.vectors)


def compare(case: Case, rng: np.random.Generator, rounds: int, backend: str, folder: Path) -> str:
    """A row of the table. All take turns, and each keeps its best round, so that a busy spell spoils none."""
    problem = draw(case, rng)
    np.save(folder / "basis.npy", problem.basis)
    np.save(folder / "vectors.npy", problem.vectors)

    def fhrr(*words: str) -> str:
        flags = ["--basis=basis.npy", f"--bounds={-case.bound}:{case.bound}", "--threads=1", f"--backend={backend}"]
        command = [str(FHRR), *words, "vectors.npy", *flags]
        return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout

    def timed(*flags: str) -> float:
        return float(json.loads(fhrr("bench", *flags))["microseconds_per_decode"])

    rival = case.rival(problem.basis, case.bound)
    times = [(time_numpy(rival, problem), timed(), timed("--throughput")) for _ in range(rounds)]
    theirs, *modes = np.min(times, axis=0)
    ours = " | ".join(f"{each:.3g} ({theirs / each:.1f}×)" for each in modes)
    found = np.loadtxt(fhrr("decode").splitlines()[1:], delimiter=",", usecols=range(case.axes), ndmin=2)
    wrong = f"{problem.wrong(rival(problem.vectors)):.1%} | {problem.wrong(found):.1%}"
    return f"| {case} | {theirs:.3g} | {ours} | {wrong} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3, help="how often each is timed (default 3)")
    parser.add_argument("--cases", type=int, default=len(CASES), help="run only the first few cases")
    parser.add_argument("--match", default="", help="run only the cases whose names match this regular expression")
    parser.add_argument("--avx2", action="store_true", help="hold both the BLAS and the command to AVX2")
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    if not FHRR.exists():
        parser.error(f"{FHRR} is missing; run ./build.sh first")

    np.ones(HEAP_BYTES, np.uint8)
    backend = "avx2" if arguments.avx2 else "auto"
    print("| Case | NumPy, µs | Default, µs | Throughput, µs | NumPy wrong | FhrrNative wrong |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for seed, case in enumerate(CASES[: arguments.cases]):
            if re.search(arguments.match, str(case)):
                print(compare(case, np.random.default_rng(seed), arguments.rounds, backend, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
