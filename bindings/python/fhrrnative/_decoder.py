import math
from collections.abc import Callable, Sequence
from ctypes import byref, c_double, c_int64, sizeof
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _library, _threads
from ._arrays import FORMS, Array, address
from ._library import Description, Handle, Options
from ._results import MAXIMUM, RESULT, Decoded, Maxima, Peaks, room_for
from ._space import Space

_METHODS = ("auto", "csim", "grid")
_DOUBLE = sizeof(c_double)

# Work is counted in passes times elements. Up to the first takes a second at the very worst, so it may keep Ctrl-C
# waiting. Less than the second is not worth waking a thread for.
_QUICK_WORK, _SHARED_WORK = 1 << 30, 1 << 23

# A thread takes several shares of a batch, so that all finish together. None has more elements than this.
_SHARES_PER_THREAD, _MOST_ELEMENTS = 4, 1 << 24

# The library's limit on a map.
_MOST_SAMPLES = 1 << 26

Work = Callable[[int, int, int | None], None]


class Decoder:
    """Finds the points that noisy vectors encode. Make one for a space and bounds, and keep it: any threads may use it.

    Complex vectors are phasors, and real ones are HRRs, whose Fourier transforms are the phasors.

    bounds: (lower, upper) for every axis, or such a pair for each.
    method: "auto" finds the highest peak, "csim" is Bremer and Orchard's ascent, and "grid" takes the best node.
    threads: the most for a batch. The default is one for each core.
    false_alarm_rate: about how often pure noise may come out ok.
    budget: the most work for one vector, in passes over it.
    exhaustive: take no statistical shortcut.
    ignore_phase: the elements may all be rotated by one unknown phase, or negated.
    grid_spacing: that of the grid method, in length scales.
    """

    def __init__(
        self,
        space: Space,
        bounds: ArrayLike,
        *,
        method: str = "auto",
        threads: int | None = None,
        false_alarm_rate: float = 0.001,
        budget: float | None = None,
        exhaustive: bool = False,
        ignore_phase: bool = False,
        grid_spacing: float = 0.1,
    ) -> None:
        if not isinstance(space, Space):
            raise TypeError(f"space must be a Space, not {type(space).__name__}")
        ends = _arrays.doubles(bounds, "bounds")
        if ends.shape not in ((2,), (1, 2), (space.axes, 2)):
            raise ValueError(f"bounds has shape {ends.shape}: give (lower, upper), or a pair for each axis")
        amounts = dict(threads=threads, false_alarm_rate=false_alarm_rate, budget=budget, grid_spacing=grid_spacing)
        for name, amount in amounts.items():
            if amount is not None and not amount > 0:
                raise ValueError(f"{name} must be above 0")

        self._space, self._size, self._axes = space, space.size, space.axes
        self._bounds = box = np.resize(ends, (space.axes, 2))
        self._bounds.flags.writeable = False
        self._settings = dict(amounts, method=method, exhaustive=exhaustive, ignore_phase=ignore_phase)
        self._threads = _threads.CORES if threads is None else min(_arrays.integer(threads, "threads"), _threads.CORES)
        chosen = _arrays.choice(method, _METHODS, "method")
        options = Options(false_alarm_rate, budget or 0, grid_spacing, chosen, 1, bool(exhaustive), bool(ignore_phase))

        def create(made: object, cancel: int | None) -> None:
            _library.decoder_create(space._handle.value, address(box), byref(options), sizeof(options), cancel, made)

        def plan(cancel: int | None) -> None:
            self._handle = Handle(create, cancel)

        _threads.run(plan)
        self._description = Description()
        _library.decoder_describe(self._handle.value, byref(self._description), sizeof(Description))
        self._row_work = self._description.slowest_passes * space.size

    @property
    def space(self) -> Space:
        """The space whose vectors this decodes."""
        return self._space

    @property
    def bounds(self) -> Array:
        """A lower and an upper end for each axis."""
        return self._bounds

    @property
    def highest_side_lobe(self) -> float:
        """The greatest similarity between two separate points in the bounds. Near 1, they cannot be told apart."""
        return float(self._description.highest_side_lobe)

    def decode(self, vectors: ArrayLike, hints: ArrayLike | None = None) -> Decoded:
        """The point of each vector, for any leading shape.

        hints: a point for all the vectors or for each, near which to look first. One that holds NaN is no hint.
        """
        array = _arrays.vectors(vectors, self._size)
        shape, axes, count = array.shape[:-1], self._axes, array.size // self._size
        near = None if hints is None else self._hints(hints, shape)
        block = room_for(count, axes)
        row_bytes = axes * _DOUBLE

        def work(start: int, stop: int, cancel: int | None) -> None:
            first = address(block)
            points = first + start * row_bytes
            _library.decoder_decode(
                self._handle.value,
                _arrays.rows(array, start, stop),
                None if near is None else address(near) + start * row_bytes,
                cancel,
                points,
                points + count * row_bytes,
                first + 2 * count * row_bytes + start * RESULT.itemsize,
                RESULT.itemsize,
            )

        self._share(count, work)
        return Decoded(block, shape, axes)

    def peaks(self, vector: ArrayLike, max_peaks: int) -> Peaks:
        """Takes one vector apart, as a weighted sum of up to max_peaks points."""
        array = _arrays.one_vector(vector, self._size)
        if _arrays.integer(max_peaks, "max_peaks") < 1:
            raise ValueError("max_peaks must be at least 1")
        most = min(max_peaks, self._size)  # No vector holds more points than elements.
        block = room_for(most, self._axes)
        count, unexplained = c_int64(), c_double()

        def work(cancel: int | None) -> None:
            points, errors, results = (address(block[part * most * self._axes :]) for part in range(3))
            outputs = points, errors, results, RESULT.itemsize, byref(count), byref(unexplained)
            _library.decoder_peaks(self._handle.value, _arrays.rows(array), most, cancel, *outputs)

        _threads.run(work)
        return Peaks(block, count.value, self._axes, unexplained.value)

    def maximize(self, vectors: ArrayLike) -> Maxima:
        """Where each vector's value is greatest: for a density or any other function, which has no true point."""
        array = _arrays.vectors(vectors, self._size)
        shape, count = array.shape[:-1], array.size // self._size
        points, found = np.empty((count, self._axes)), np.empty(count, MAXIMUM)

        def work(start: int, stop: int, cancel: int | None) -> None:
            outputs = address(points[start:]), address(found[start:]), MAXIMUM.itemsize
            _library.decoder_maximize(self._handle.value, _arrays.rows(array, start, stop), cancel, *outputs)

        self._share(count, work)
        values, phase, complete = (found[name].reshape(shape)[()] for name in ("value", "phase", "complete"))
        return Maxima(points.reshape(*shape, self._axes), values, phase, complete != 0)

    def clean_up(self, vectors: ArrayLike) -> Array:
        """The encoding of each vector's best point, whatever its status, in the form that it was given."""
        array = _arrays.vectors(vectors, self._size)
        count = array.size // self._size
        clean = np.empty((count, self._size), np.complex64 if array.dtype.kind == "c" else np.float32)

        def work(start: int, stop: int, cancel: int | None) -> None:
            output = FORMS[clean.dtype], address(clean[start:])
            _library.decoder_clean_up(self._handle.value, _arrays.rows(array, start, stop), cancel, *output)

        self._share(count, work)
        return clean.reshape(array.shape).astype(array.dtype, copy=False)

    def similarity_map(
        self,
        vector: ArrayLike,
        samples: int | Sequence[int] = 200,
        axes: int | Sequence[int] | None = None,
        through: ArrayLike | None = None,
    ) -> Array:
        """One vector's similarity at evenly spaced points, from each lower bound to its upper.

        samples: how many on every axis, or on each.
        axes: the one or two that vary, in the order of the result's dimensions. The default is the first two.
        through: a point that fixes the other axes. The default is the centre of the bounds.
        """
        array = _arrays.one_vector(vector, self._size)
        varied = _integers(range(min(self._axes, 2)) if axes is None else axes, "axes")
        counts = _integers(samples, "samples")
        if len(varied) not in (1, 2) or len(counts) not in (1, len(varied)):
            raise ValueError("a map varies one or two axes, with one number of samples or one for each")
        counts = np.resize(counts, len(varied))
        if counts.min() < 2 or math.prod(counts.tolist()) > _MOST_SAMPLES:
            raise ValueError(f"a map has at least 2 samples on each axis, and at most {_MOST_SAMPLES} in all")
        point = None if through is None else self._hints(through, (), "through")
        values = np.empty(counts, np.float32)

        def work(cancel: int | None) -> None:
            grid = len(varied), address(varied), address(counts), None if point is None else address(point)
            _library.decoder_map(self._handle.value, _arrays.rows(array), *grid, cancel, address(values))

        _threads.run(work)
        return values

    def __getstate__(self) -> tuple[Any, ...]:
        return self._space, self._bounds, self._settings

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        Decoder.__init__(self, state[0], state[1], **state[2])

    def __repr__(self) -> str:
        return f"Decoder({self._space!r}, bounds={self._bounds.tolist()}, method={self._settings['method']!r})"

    def _hints(self, hints: ArrayLike, shape: tuple[int, ...], name: str = "hints") -> Array:
        given = _arrays.points(hints, self._axes, name)
        if given.shape[:-1] not in ((), shape):
            raise ValueError(f"{name} has shape {given.shape}, but must be one point or {(*shape, self._axes)}")
        return np.ascontiguousarray(np.broadcast_to(given, (*shape, self._axes)))

    def _share(self, count: int, work: Work) -> None:
        """Does the work for every row: on this thread if that is sure to be quick, and else on the pool's."""
        worst = count * self._row_work
        threads = min(self._threads, count) if worst > _SHARED_WORK else 1
        if count == 0 or (threads == 1 and worst <= _QUICK_WORK):
            work(0, count, None)
            return
        share = -(-count // (_SHARES_PER_THREAD * threads))
        spans = _threads.spans(count, min(share, _MOST_ELEMENTS // self._size))

        def drain(cancel: int | None) -> None:
            for start, stop in spans:
                work(start, stop, cancel)

        _threads.run(drain, threads)


def _integers(values: Any, name: str) -> Array:
    return np.array([_arrays.integer(value, name) for value in np.ravel(values)], np.int64)
