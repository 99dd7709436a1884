"""Times the installed fhrrnative package against `fhrr bench`, on one core. Run ./build.sh first."""
import json
import subprocess
import tempfile
import timeit
from pathlib import Path

import numpy as np

from fhrrnative import Decoder, Space

FHRR = Path(__file__).resolve().parents[2] / "artifacts" / "bin" / "fhrr"
ROWS, REPEATS = 1024, 200
CASES = [(1024, 0.5, False), (1024, 4, False), (151, 1, True)]


def compare(size: int, sigma: float, real: bool, folder: Path) -> str:
    rng = np.random.default_rng(1)
    space = Space.random(2, size, real=real)
    vectors = space.encode(rng.uniform(-5, 5, (ROWS, 2)), real=real)
    noise = rng.normal(size=(2, ROWS, size))
    vectors += sigma * (np.sqrt(2 / size) * noise[0] if real else noise[0] + 1j * noise[1])
    space.save(folder / "s.npz")
    np.save(folder / "v.npy", vectors)
    line = [str(FHRR), "bench", "v.npy", "--space=s.npz", "--bounds=-5:5", "--threads=1"]
    report = json.loads(subprocess.run(line, cwd=folder, check=True, capture_output=True).stdout)
    command = report["fastest_microseconds_per_decode"]

    decoder = Decoder(space, (-5, 5), threads=1)
    batch, singly = (
        min(timeit.repeat(work, number=1, repeat=REPEATS)) * 1e6 / ROWS
        for work in (lambda: decoder.decode(vectors), lambda: [decoder.decode(row) for row in vectors])
    )
    name = f"{'Real, n' if real else 'n'} = {size}, σ = {sigma}"
    return f"| {name} | {command:.2f} | {batch:.2f} | {batch / command:.2f} | {singly - batch:.1f} |"


if __name__ == "__main__":
    print("| Case | `fhrr bench`, µs | Python batch, µs | Times as long | A single call adds, µs |")
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        for case in CASES:
            print(compare(*case, Path(scratch)), flush=True)
