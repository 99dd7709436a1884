"""Times the installed package against the usual way to decode: the best node of a grid, and then perhaps L-BFGS.

usual.py [VECTORS]. The job is a noisy path in a small, real, hexagonal space. Each time includes the method's set-up.
"""
import os
import sys
import time
from collections.abc import Callable
from functools import partial

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # The BLAS reads it when NumPy loads it.

import numpy as np  # noqa: E402
from scipy.optimize import minimize  # noqa: E402

from fhrrnative import Decoder, Space  # noqa: E402

BOUND, SIGMA, NODES = 5.0, 0.3, 100
VECTORS, BLOCK, REPEATS = 2_000, 250, 3

Method = Callable[[Space, np.ndarray], np.ndarray]


def by_grid(space: Space, vectors: np.ndarray) -> np.ndarray:
    ticks = np.linspace(-BOUND, BOUND, NODES)
    nodes = np.stack(np.meshgrid(ticks, ticks), axis=-1).reshape(-1, 2)
    codes = np.fft.ifft(np.exp(1j * (nodes @ space.phases.T))).real.astype(np.float32)
    blocks = (vectors[start : start + BLOCK] for start in range(0, len(vectors), BLOCK))
    return nodes[np.concatenate([np.argmax(block @ codes.T, axis=1) for block in blocks])]


def by_grid_and_ascent(space: Space, vectors: np.ndarray) -> np.ndarray:
    phases = space.phases

    def loss(point: np.ndarray, spectrum: np.ndarray) -> tuple[float, np.ndarray]:
        terms = spectrum * np.exp(-1j * (phases @ point))
        return -terms.real.mean(), -(terms.imag @ phases) / len(terms)

    ascend = partial(minimize, loss, method="L-BFGS-B", jac=True, bounds=[(-BOUND, BOUND)] * 2)
    starts = by_grid(space, vectors)
    return np.array([ascend(start, args=(spectrum,)).x for start, spectrum in zip(starts, np.fft.fft(vectors))])


def by_package(space: Space, vectors: np.ndarray, throughput: bool = False) -> np.ndarray:
    return np.asarray(Decoder(space, (-BOUND, BOUND), threads=1, throughput=throughput).decode(vectors).points)


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else VECTORS
    space = Space.hexagonal(axes=2, scales=np.linspace(1, np.pi, 5), rotations=5, real=True)
    angles = np.linspace(0, 2 * np.pi, count)
    path = 0.9 * BOUND * np.column_stack([np.sin(3 * angles), np.sin(4 * angles)])
    noise = SIGMA * np.sqrt(2 / space.size) * np.random.default_rng(1).standard_normal((count, space.size))
    vectors = (space.encode(path, real=True) + noise).astype(np.float32)
    methods: dict[str, Method] = {
        f"A grid of {NODES} × {NODES}": by_grid,
        "That, and L-BFGS": by_grid_and_ascent,
        "FhrrNative": by_package,
        "FhrrNative with `throughput`": partial(by_package, throughput=True),
    }
    print(f"| {count:,} real, hexagonal vectors, n = {space.size}, σ = {SIGMA} | Milliseconds | RMS error |")
    print("|---|--:|--:|")
    for name, method in methods.items():
        times = []
        for _ in range(REPEATS):
            start = time.perf_counter()
            found = method(space, vectors)
            times.append(time.perf_counter() - start)
        print(f"| {name} | {min(times) * 1e3:,.0f} | {np.sqrt(np.mean((found - path) ** 2)):.3f} |")


if __name__ == "__main__":
    main()
