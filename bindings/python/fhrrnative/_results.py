"""What a decoder returns."""
import math
from collections.abc import Iterator
from ctypes import byref, c_double, c_int64
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import numpy as np

from . import _pickles
from ._arrays import Array, address

RESULT = np.dtype([
    *((name, np.float64) for name in ("similarity", "weight", "phase", "passes")),
    *((name, np.int32) for name in ("status", "reason", "budget_exhausted", "ruled_out")),
])
MAXIMUM = np.dtype([("value", np.float64), ("phase", np.float64), ("complete", np.int64)])

# A pickle of version 0 holds the block itself, with results laid out so. RESULT may grow, and this may not.
_RESULT_0 = np.dtype({
    "names": ["similarity", "weight", "phase", "passes", "status", "reason", "budget_exhausted", "ruled_out"],
    "formats": ["f8", "f8", "f8", "f8", "i4", "i4", "i4", "i4"],
})

_DOUBLE = np.dtype(np.float64).itemsize
_RESULT_DOUBLES = RESULT.itemsize // _DOUBLE
_COORDINATES = ("points", "standard_errors")
_STATUSES = np.array(["invalid", "no-match", "ambiguous", "ok"])
_REASONS = np.array(
    ["none", "not-finite", "below-noise", "outside-bounds", "alias", "second-point", "negated", "spread"]
)
_OK = list(_STATUSES).index("ok")

_Self = TypeVar("_Self", bound="_Rows")


def room_for(rows: int, axes: int) -> Array:
    """One block for the points, then their errors, then the results. A single call is mostly its allocations."""
    return np.empty(rows * (2 * axes + _RESULT_DOUBLES))


class PartRoom:
    """Room for the parts of one vector, and the last arguments of a function that finds them."""

    def __init__(self, most: int, axes: int) -> None:
        self.most, self.block = most, room_for(most, axes)
        self.count, self.unexplained = c_int64(), c_double()
        points, errors, results = (address(self.block[part * most * axes :]) for part in range(3))
        self.outputs = points, errors, results, RESULT.itemsize, byref(self.count), byref(self.unexplained)


def _view(name: str, block: Array, shape: tuple[int, ...], axes: int, result: np.dtype[Any] = RESULT) -> Array:
    """One array of a block, which may have room for more rows than the shape has."""
    room, rows = len(block) // (2 * axes + result.itemsize // _DOUBLE), math.prod(shape)
    if name in _COORDINATES:
        start = _COORDINATES.index(name) * room * axes
        return block[start : start + rows * axes].reshape(*shape, axes)
    return block[2 * room * axes :].view(result)[name][:rows].reshape(shape)


def _split(block: Array, shape: tuple[int, ...], axes: int, result: np.dtype[Any] = RESULT) -> dict[str, Array]:
    return {name: _view(name, block, shape, axes, result) for name in (*_COORDINATES, *(result.names or ()))}


def _take(array: Array, index: tuple[Any, ...], leading: int) -> Array:
    """Indexes the leading dimensions alone. Even a single element stays an array."""
    trailing = (slice(None),) * (array.ndim - leading + 1)
    return array[..., None][index + trailing][..., 0]


def _per_axis(prefix: str, coordinates: Array) -> dict[str, Array]:
    return {f"{prefix}{axis}": np.ravel(coordinates[..., axis]) for axis in range(coordinates.shape[-1])}


def _abridged(array: Array) -> str:
    return np.array2string(array, precision=4, threshold=12, edgeitems=2, separator=", ").replace("\n", "")


class _Rows:
    """Arrays that share a leading shape, and are counted, indexed and pickled together."""

    def __len__(self) -> int:
        shape = self._arrays()["points"].shape[:-1]
        if not shape:
            raise TypeError("the result of one vector has no length")
        return shape[0]

    def __bool__(self) -> bool:
        """Always true, as in release 1.2. Ask len() or ok."""
        return True

    def __getitem__(self: _Self, key: Any) -> _Self:
        """Takes any index that NumPy does, for the leading shape."""
        index = key if isinstance(key, tuple) else (key,)
        arrays = self._arrays()
        leading = arrays["points"].ndim - 1
        part = object.__new__(type(self))
        part._restore({name: _take(array, index, leading) for name, array in arrays.items()}, self._totals())
        return part

    def __iter__(self: _Self) -> Iterator[_Self]:
        return map(self.__getitem__, range(len(self)))

    def __getstate__(self) -> dict[str, Any]:
        return _pickles.state(arrays=self._arrays(), totals=self._totals())

    def __setstate__(self, state: dict[str, Any]) -> None:
        if _pickles.version(state) == 0:
            state = self._upgrade(state)
        self._restore(state["arrays"], state["totals"])

    def _arrays(self) -> dict[str, Array]:
        raise NotImplementedError

    def _totals(self) -> dict[str, Any]:
        """The attributes that are of the whole, and not of a row."""
        return {}

    def _restore(self, arrays: dict[str, Array], totals: dict[str, Any]) -> None:
        raise NotImplementedError

    def _upgrade(self, state: dict[str, Any]) -> dict[str, Any]:
        """Turns a state of version 0 into today's."""
        raise NotImplementedError


class Decoded(_Rows):
    """Points, and how far each can be trusted. Every array has the leading shape of the vectors.

    It has that shape's length, and takes its indices:

    >>> space = Space.random(axes=1, size=256)
    >>> found = Decoder(space, (0, 5)).decode([space.encode(2), np.zeros(256)])
    >>> len(found), found[found.ok].points.round(3)
    (2, array([[2.]]))
    """

    _LAST_COLUMNS: tuple[str, ...] = ("passes", "budget_exhausted", "weight", "phase", "reason", "ruled_out")
    _SHOWN: tuple[str, ...] = ("points",)
    _views: dict[str, Array] | None = None

    def __init__(self, block: Array, shape: tuple[int, ...], axes: int) -> None:
        self._layout = block, shape, axes

    @property
    def points(self) -> Array:
        """The best estimates, whatever their status, with the axes last. NaN for a vector that is not finite."""
        return self._array("points")

    @property
    def standard_errors(self) -> Array:
        """Those of each coordinate, given that the point is on the right peak. They allow for noise, not for drift."""
        return self._array("standard_errors")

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

    def to_dict(self) -> dict[str, Array]:
        """A flat column for each of the fhrr command's, as pandas.DataFrame takes them. Rows are in C order.

        >>> space = Space.random(axes=2, size=256)
        >>> table = Decoder(space, (-5, 5)).decode(space.encode([[1, 2], [3, 4]])).to_dict()
        >>> list(table)[:6], table["x1"].round(3)
        (['x0', 'x1', 'similarity', 'status', 'se0', 'se1'], array([2., 4.]))
        """
        def columns(*names: str) -> dict[str, Array]:
            return {name: np.broadcast_to(getattr(self, name), np.shape(self.ok)).flatten() for name in names}

        return {
            **_per_axis("x", self.points),
            **columns("similarity", "status"),
            **_per_axis("se", self.standard_errors),
            **columns(*self._LAST_COLUMNS),
        }

    def __repr__(self) -> str:
        shown = ", ".join(f"{name}={_abridged(self._array(name))}" for name in self._SHOWN)
        return f"{type(self).__name__}({np.sum(self.ok)} of {np.size(self.ok)} ok, {shown})"

    def _field(self, name: str) -> Array:
        return self._array(name)[()]

    def _array(self, name: str) -> Array:
        """Most callers ask for one or two, and making them all would take longer than a decode."""
        return _view(name, *self._layout) if self._views is None else self._views[name]

    def _arrays(self) -> dict[str, Array]:
        if self._views is None:
            self._views = _split(*self._layout)
        return self._views

    def _totals(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def _restore(self, arrays: dict[str, Array], totals: dict[str, Any]) -> None:
        self._views = arrays
        vars(self).update(totals)

    def _upgrade(self, state: dict[str, Any]) -> dict[str, Any]:
        arrays = _split(state.pop("_block"), state.pop("_shape"), state.pop("_axes"), _RESULT_0)
        return {"arrays": arrays, "totals": state}


class Peaks(Decoded):
    """The points of a sum, strongest first. There may be none."""

    _LAST_COLUMNS = (*Decoded._LAST_COLUMNS, "unexplained")

    def __init__(self, block: Array, count: int, axes: int, unexplained: float) -> None:
        super().__init__(block, (count,), axes)
        self.unexplained = unexplained
        """The share of the vector's energy that the points leave."""


class Scene(Peaks):
    """The objects of a scene, strongest first. Their passes are not counted, and are NaN."""

    _SHOWN = ("symbols", "points")

    def __init__(self, block: Array, symbols: Array, axes: int, unexplained: float) -> None:
        super().__init__(block, len(symbols), axes, unexplained)
        self._arrays()["symbols"] = symbols

    @property
    def symbols(self) -> Array:
        """Each object's row in the vocabulary, or its name. With several vocabularies, there is a column for each."""
        return self._field("symbols")

    def to_dict(self) -> dict[str, Array]:
        """The columns of a Decoded, after "symbol", or after "symbol0", "symbol1" and so on for several vocabularies.

        >>> space = Space.random(axes=2, size=256)
        >>> cup = np.exp(1j * np.arange(256) ** 2)
        >>> Decoder(space, (-5, 5)).scene(cup * space.encode([1, 2]), {"cup": cup}).to_dict()["symbol"]
        array(['cup'], dtype=object)
        """
        symbols = self._arrays()["symbols"]
        has_columns = symbols.ndim == self.points.ndim
        return {**(_per_axis("symbol", symbols) if has_columns else {"symbol": symbols.ravel()}), **super().to_dict()}


@dataclass(frozen=True, eq=False)
class Maxima(_Rows):
    """Where each vector's value is greatest, that value, its phase, and whether a higher one was ruled out.

    It has the length of the vectors' leading shape, and takes its indices.
    """

    points: Array
    values: Array
    phase: Array
    complete: Array

    def to_dict(self) -> dict[str, Array]:
        """A flat column for each of the fhrr command's, as pandas.DataFrame takes them. Rows are in C order.

        >>> space = Space.random(axes=2, size=256)
        >>> list(Decoder(space, (-5, 5)).maximize(space.encode([1, 2])).to_dict())
        ['x0', 'x1', 'value', 'complete', 'phase']
        """
        others = {"value": self.values, "complete": self.complete, "phase": self.phase}
        return {**_per_axis("x", self.points), **{name: np.ravel(column) for name, column in others.items()}}

    def _arrays(self) -> dict[str, Array]:
        return {field.name: np.asarray(getattr(self, field.name)) for field in fields(self)}

    def _restore(self, arrays: dict[str, Array], totals: dict[str, Any]) -> None:
        vars(self).update({name: array[()] for name, array in arrays.items()})

    def _upgrade(self, state: dict[str, Any]) -> dict[str, Any]:
        return {"arrays": state, "totals": {}}
