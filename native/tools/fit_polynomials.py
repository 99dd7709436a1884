#!/usr/bin/env python3
"""Prints the constants of native/src/trigonometry.h, which the managed kernel shares. Needs NumPy."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Single-precision range reduction can overshoot half a half-turn by this much.
HALF_TURN_LIMIT = 0.505
SAMPLES = 4000
ROUNDS = 400


def minimax(x: Array, target: Array, powers: range) -> Array:
    """Lawson's iteration: least squares, reweighted by the error until its peaks are level."""
    design = x[:, None] ** np.array(powers)
    weights = np.ones_like(x)
    for _ in range(ROUNDS):
        root = np.sqrt(weights)
        coefficients = np.linalg.lstsq(design * root[:, None], target * root, rcond=None)[0]
        weights *= np.abs(design @ coefficients - target)
        weights /= weights.sum()
    return coefficients


def fit(name: str, function: Callable[[Array], Array], limit: float, powers: range, leading: float) -> None:
    """Pins the leading coefficient, then rounds one coefficient at a time to a float and refits the rest."""
    x = np.linspace(0, limit, SAMPLES)
    residual = function(x)
    rounded: list[np.float32] = []
    for i, power in enumerate(powers):
        rounded.append(np.float32(minimax(x, residual, powers[i:])[0] if i else leading))
        residual = residual - float(rounded[-1]) * x**power
    print(f"{name} on [0, {limit}], powers {list(powers)}, error before rounding {np.abs(residual).max():.2g}")
    print("    " + ", ".join(f"{c!s}F" for c in rounded))


def inverse_turn_words(count: int) -> list[int]:
    """The first 64-bit words of the fraction 1 / (2 pi), from Machin's formula in integers."""
    one = 1 << (64 * (count + 1))

    def arccot(q: int) -> int:
        return sum((-1) ** k * (one // (q ** (2 * k + 1) * (2 * k + 1))) for k in range(one.bit_length()))

    fraction = (one << (64 * count)) // (32 * arccot(5) - 8 * arccot(239))
    return [(fraction >> (64 * i)) % 2**64 for i in reversed(range(count))]


def main() -> None:
    fit("sin(pi t)", lambda t: np.sin(np.pi * t), HALF_TURN_LIMIT, range(1, 10, 2), np.pi)
    fit("cos(pi t)", lambda t: np.cos(np.pi * t), HALF_TURN_LIMIT, range(0, 9, 2), 1)
    fit("atan(t)", np.arctan, 1, range(1, 16, 2), 1)
    print("1 / (2 pi)\n    " + ", ".join(f"0x{word:016X}" for word in inverse_turn_words(3)))


if __name__ == "__main__":
    main()
