"""What a decoder returns."""
import math
from dataclasses import dataclass

import numpy as np

from ._arrays import Array

RESULT = np.dtype([
    *((name, np.float64) for name in ("similarity", "weight", "phase", "passes")),
    *((name, np.int32) for name in ("status", "reason", "budget_exhausted", "ruled_out")),
])
MAXIMUM = np.dtype([("value", np.float64), ("phase", np.float64), ("complete", np.int64)])

_RESULT_DOUBLES = RESULT.itemsize // np.dtype(np.float64).itemsize
_STATUSES = np.array(["invalid", "no-match", "ambiguous", "ok"])
_REASONS = np.array(
    ["none", "not-finite", "below-noise", "outside-bounds", "alias", "second-point", "negated", "spread"]
)
_OK = list(_STATUSES).index("ok")


def room_for(rows: int, axes: int) -> Array:
    """One block for the points, then their errors, then the results. A single call is mostly its allocations."""
    return np.empty(rows * (2 * axes + _RESULT_DOUBLES))


class Decoded:
    """Points, and how far each can be trusted. Every array has the leading shape of the vectors."""

    def __init__(self, block: Array, shape: tuple[int, ...], axes: int) -> None:
        self._block = block
        self._shape = shape
        self._axes = axes

    @property
    def points(self) -> Array:
        """The best estimates, whatever their status, with the axes last. NaN for a vector that is not finite."""
        return self._coordinates(0)

    @property
    def standard_errors(self) -> Array:
        """Those of each coordinate, given that the point is on the right peak."""
        return self._coordinates(1)

    @property
    def ok(self) -> Array:
        """Whether the point can be believed."""
        return self._field("status") == _OK

    @property
    def status(self) -> Array:
        """'ok', 'ambiguous', 'no-match' or 'invalid'."""
        return _STATUSES[self._field("status")]

    @property
    def reason(self) -> Array:
        """'none', 'not-finite', 'below-noise', 'outside-bounds', 'alias', 'second-point', 'negated' or 'spread'."""
        return _REASONS[self._field("reason")]

    @property
    def similarity(self) -> Array:
        """The cosine between the vector and the point's encoding."""
        return self._field("similarity")

    @property
    def weight(self) -> Array:
        """The amplitude of the point's encoding in the vector: 1 for a clean encoding."""
        return self._field("weight")

    @property
    def phase(self) -> Array:
        """With ignore_phase, the angle by which that encoding is rotated."""
        return self._field("phase")

    @property
    def passes(self) -> Array:
        """The work done, in passes over a vector."""
        return self._field("passes")

    @property
    def budget_exhausted(self) -> Array:
        """Whether the budget ended the search."""
        return self._field("budget_exhausted") != 0

    @property
    def ruled_out(self) -> Array:
        """Whether a higher peak in the bounds was ruled out."""
        return self._field("ruled_out") != 0

    def __repr__(self) -> str:
        points = np.array2string(self.points, precision=4, threshold=12, edgeitems=2, separator=", ").replace("\n", "")
        return f"{type(self).__name__}({np.sum(self.ok)} of {math.prod(self._shape)} ok, points={points})"

    def _coordinates(self, which: int) -> Array:
        start = which * self._capacity() * self._axes
        return self._block[start : start + math.prod(self._shape) * self._axes].reshape(*self._shape, self._axes)

    def _field(self, name: str) -> Array:
        results = self._block[2 * self._capacity() * self._axes :].view(RESULT)
        return results[name][: math.prod(self._shape)].reshape(self._shape)[()]

    def _capacity(self) -> int:
        return len(self._block) // (2 * self._axes + _RESULT_DOUBLES)


class Peaks(Decoded):
    """The points of a sum, strongest first. There may be none."""

    def __init__(self, block: Array, count: int, axes: int, unexplained: float) -> None:
        super().__init__(block, (count,), axes)
        self.unexplained = unexplained
        """The share of the vector's energy that the points leave."""


@dataclass(frozen=True, eq=False)
class Maxima:
    """Where each vector's value is greatest, that value, its phase, and whether a higher one was ruled out."""

    points: Array
    values: Array
    phase: Array
    complete: Array
