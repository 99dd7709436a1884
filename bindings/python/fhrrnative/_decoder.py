import math
from collections.abc import Hashable, Sequence
from ctypes import byref, c_double, sizeof
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _bounds, _library, _pickles, _plans, _scenes, _threads
from ._arrays import FORMS, Array, address
from ._library import Description, Handle, Options
from ._results import MAXIMUM, RESULT, Decoded, Maxima, PartRoom, Peaks, Scene, room_for
from ._space import Space

_METHODS = ("auto", "csim", "grid")
_DOUBLE = sizeof(c_double)

# A pass over a vector costs as much again as this many elements, whatever its size.
_PASS_OVERHEAD = 64

# The library's limit on a map.
_MOST_SAMPLES = 1 << 26


class Decoder:
    """Finds the points that noisy vectors encode. Make one for a space and bounds, and keep it: any threads may use it.

    Complex vectors are phasors, and real ones are HRRs, whose Fourier transforms are the phasors. A masked phasor is
    missing, and counts neither for a point nor against it.

    space: the Space that encoded the vectors.
    bounds: one (low, high) for every axis, or a row (low, high) for each axis. It is not a pair of corners.
    lower, upper: in place of bounds, the two corners, such as X.min(0) and X.max(0). Each is (axes,), or one number.
    method: "auto" finds the highest peak, "csim" is Bremer and Orchard's ascent, and "grid" takes the best node.
    threads: the most for a batch. The default is OMP_NUM_THREADS, or else one for each core.
    false_alarm_rate: about how often pure noise may come out ok.
    budget: the most work for one vector, or for each part of a sum, in passes over the vector.
    exhaustive: take no statistical shortcut.
    ignore_phase: the elements may all be rotated by one unknown phase, or negated.
    throughput: decode many vectors at once, where that is faster. Last digits may differ, and one vector is slower.
    grid_spacing: that of the grid method, in length scales.

    >>> Decoder(Space.random(axes=2, size=256), lower=[-5, 0], upper=[5, 9]).bounds.tolist()
    [[-5.0, 5.0], [0.0, 9.0]]
    """

    def __init__(
        self,
        space: Space,
        bounds: ArrayLike | None = None,
        *,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        method: str = "auto",
        threads: int | None = None,
        false_alarm_rate: float = 0.001,
        budget: float | None = None,
        exhaustive: bool = False,
        ignore_phase: bool = False,
        throughput: bool = False,
        grid_spacing: float = 0.1,
    ) -> None:
        if not isinstance(space, Space):
            raise TypeError(f"space must be a Space, not {type(space).__name__}")
        box = _bounds.box(space.axes, bounds, lower, upper)
        amounts = dict(threads=threads, false_alarm_rate=false_alarm_rate, budget=budget, grid_spacing=grid_spacing)
        for name, amount in amounts.items():
            if amount is not None and not amount > 0:
                raise ValueError(f"{name} must be above 0")
        settings = dict(amounts, method=method, exhaustive=exhaustive, ignore_phase=ignore_phase, throughput=throughput)
        self._prepare(space, box, settings, is_cached=False)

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
        """The point of each vector, with its standard errors and whether it can be believed.

        vectors: (..., size).
        hints: (axes,) for all the vectors or (..., axes) for each, near which to look first. NaN or a mask is no hint.

        Returns a Decoded, whose points are (..., axes) and whose ok is (...).

        >>> space = Space.random(axes=2, size=256)
        >>> found = Decoder(space, (-5, 5)).decode(space.encode([[1, 2], [3, 4]]))
        >>> found.points.round(3).tolist(), found.ok.tolist()
        ([[1.0, 2.0], [3.0, 4.0]], [True, True])
        """
        array = _arrays.vectors(vectors, self._size)
        shape, axes, count = array.shape[:-1], self._axes, array.size // self._size
        near = None if hints is None else self._each_point(hints, shape, "hints", missing=np.nan)
        block = room_for(count, axes)
        row_bytes = axes * _DOUBLE

        def work(start: int, stop: int, cancel: int | None) -> None:
            first = address(block)
            points = first + start * row_bytes
            _library.decoder_decode(
                self._handle.current(cancel),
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
        """Takes one vector apart, as a weighted sum of points.

        vector: (size,).
        max_peaks: the most points to report. The call may spend a budget on each, so ask for no more than you need.

        Returns Peaks, whose points are (k, axes) and whose weight is (k,), for the k that were found.

        >>> space = Space.random(axes=2, size=256)
        >>> found = Decoder(space, (-5, 5)).peaks(space.encode_sum([[1, 2], [3, 4]], weights=[1, 2]), max_peaks=5)
        >>> found.points.round(2).tolist(), found.weight.round(2).tolist()
        ([[3.0, 4.0], [1.0, 2.0]], [2.0, 1.0])
        """
        array = _arrays.one_vector(vector, self._size)
        room = PartRoom(self._most_parts(max_peaks, "max_peaks"), self._axes)

        def work(cancel: int | None) -> None:
            _library.decoder_peaks(self._handle.current(cancel), _arrays.rows(array), room.most, cancel, *room.outputs)

        _threads.run(work)
        return Peaks(room.block, room.count.value, self._axes, room.unexplained.value)

    def scene(self, vector: ArrayLike, *symbols: _scenes.Symbols, max_objects: int | None = None) -> Scene:
        """What is where: takes apart a sum of objects, each of which binds a symbol from every vocabulary to a point.

        vector: (size,). It may have been normalised.
        symbols: an argument for each vocabulary, which is (symbols, size) or a dict of (size,) by name.
        max_objects: the most to report. The default is all.

        Returns a Scene, whose points are (k, axes) for the k objects that were found. Its symbols, which are rows or
        names, are (k,) for one vocabulary and (k, vocabularies) for more.

        >>> space = Space.random(axes=2, size=256)
        >>> cup, key = np.exp(2j * np.pi * np.random.default_rng(0).random((2, 256)))
        >>> memory = 2 * bind(cup, space.encode([1, 2])) + bind(key, space.encode([3, 4]))
        >>> found = Decoder(space, (-5, 5)).scene(memory, {"cup": cup, "key": key})
        >>> found.symbols.tolist(), found.points.round(2).tolist()
        (['cup', 'key'], [[1.0, 2.0], [3.0, 4.0]])
        """
        array = _arrays.one_vector(vector, self._size)
        most = self._size if max_objects is None else self._most_parts(max_objects, "max_objects")
        vocabularies = _scenes.Vocabularies(symbols, self._size)
        plan = vocabularies.plan(self._handle, self._key(), self._space.phases.nbytes)
        room, rows = PartRoom(most, self._axes), np.empty((most, len(symbols)), np.int64)

        def work(cancel: int | None) -> None:
            outputs = address(rows), *room.outputs
            _library.scenes_decode(plan.current(cancel), _arrays.rows(array), most, cancel, *outputs)

        _threads.run(work)
        return Scene(room.block, vocabularies.label(rows[: room.count.value]), self._axes, room.unexplained.value)

    def maximize(self, vectors: ArrayLike) -> Maxima:
        """Where each vector's value is greatest: for a density or any other function, which has no true point.

        vectors: (..., size).

        Returns Maxima, whose points are (..., axes) and whose values are (...).

        >>> space = Space.random(axes=1, size=1024)
        >>> density = space.encode_sum([1.8, 2.0, 2.2])
        >>> Decoder(space, (-5, 5)).maximize(density).points.round(2)
        array([2.])
        """
        array = _arrays.vectors(vectors, self._size)
        shape, count = array.shape[:-1], array.size // self._size
        points, found = np.empty((count, self._axes)), np.empty(count, MAXIMUM)

        def work(start: int, stop: int, cancel: int | None) -> None:
            outputs = address(points[start:]), address(found[start:]), MAXIMUM.itemsize
            _library.decoder_maximize(self._handle.current(cancel), _arrays.rows(array, start, stop), cancel, *outputs)

        self._share(count, work)
        values, phase, complete = (found[name].reshape(shape)[()] for name in ("value", "phase", "complete"))
        return Maxima(points.reshape(*shape, self._axes), values, phase, complete != 0)

    def clean_up(self, vectors: ArrayLike) -> Array:
        """The encoding of each vector's best point, whatever its status.

        vectors: (..., size).

        Returns (..., size), real or complex as the vectors were. One that was not finite gives NaN.

        >>> space = Space.random(axes=2, size=256)
        >>> clean = space.encode([1, 2])
        >>> np.allclose(Decoder(space, (-5, 5)).clean_up(3 * clean), clean, atol=1e-3)
        True
        """
        array = _arrays.vectors(vectors, self._size)
        count = array.size // self._size
        clean = np.empty((count, self._size), np.complex64 if array.dtype.kind == "c" else np.float32)

        def work(start: int, stop: int, cancel: int | None) -> None:
            output = FORMS[clean.dtype], address(clean[start:])
            _library.decoder_clean_up(self._handle.current(cancel), _arrays.rows(array, start, stop), cancel, *output)

        self._share(count, work)
        return clean.reshape(array.shape).astype(array.dtype, copy=False)

    def similarity_map(
        self,
        vector: ArrayLike,
        samples: int | Sequence[int] = 200,
        axes: int | Sequence[int] | None = None,
        through: ArrayLike | None = None,
    ) -> Array:
        """Each vector's similarity at evenly spaced points, from each lower bound to its upper.

        vector: (size,), or (..., size) for many.
        samples: how many on every axis, or on each.
        axes: the one or two that vary, in the order of the result's dimensions. The default is the first two.
        through: (axes,), or (..., axes) for each vector, which fixes the other axes. The default is the bounds' centre.

        Returns (..., samples) or (..., samples, samples). A lone vector adds no dimension, even as (1, size).

        >>> space = Space.random(axes=2, size=256)
        >>> maps = Decoder(space, (0, 4)).similarity_map(space.encode([[1, 2], [3, 4]]), samples=5)
        >>> maps.shape, round(float(maps[0, 1, 2]), 3)
        ((2, 5, 5), 1.0)
        """
        array = _arrays.vectors(vector, self._size)
        shape, count = _arrays.leading_shape(array), array.size // self._size
        varied = _arrays.integers(range(min(self._axes, 2)) if axes is None else axes, "axes")
        counts = _arrays.integers(samples, "samples")
        if len(varied) not in (1, 2) or len(counts) not in (1, len(varied)):
            raise ValueError("a map varies one or two axes, with one number of samples or one for each")
        counts = np.resize(counts, len(varied))
        if counts.min() < 2 or math.prod(counts.tolist()) > _MOST_SAMPLES:
            raise ValueError(f"a map has at least 2 samples on each axis, and at most {_MOST_SAMPLES} in all")
        held = None if through is None else self._each_point(through, shape, "through").reshape(count, self._axes)
        values = np.empty((count, *counts), np.float32)

        def work(start: int, stop: int, cancel: int | None) -> None:
            decoder = self._handle.current(cancel)
            for row in range(start, stop):
                grid = len(varied), address(varied), address(counts), None if held is None else address(held[row])
                _library.decoder_map(decoder, _arrays.rows(array, row, row + 1), *grid, cancel, address(values[row]))

        _threads.share(work, count, self._size, math.prod(counts.tolist()) * self._size, self._threads)
        return values.reshape(*shape, *counts)

    def __getstate__(self) -> dict[str, Any]:
        return _pickles.state(space=self._space, bounds=self._bounds, settings=self._settings)

    def __setstate__(self, state: Any) -> None:
        if _pickles.version(state) == 0:
            state = dict(zip(("space", "bounds", "settings"), state))
        box = _bounds.box(state["space"].axes, state["bounds"], None, None)
        self._prepare(state["space"], box, state["settings"], is_cached=True)

    def __repr__(self) -> str:
        return f"Decoder({self._space!r}, bounds={self._bounds.tolist()}, method={self._settings['method']!r})"

    def _prepare(self, space: Space, box: Array, settings: dict[str, Any], is_cached: bool) -> None:
        self._space, self._size, self._axes = space, space.size, space.axes
        self._bounds, self._settings = box, settings
        self._threads = _threads.allowed(settings["threads"])
        self._options = options = _options(settings)

        def create(made: object, cancel: int | None) -> None:
            _library.decoder_create(space._handle.value, address(box), byref(options), sizeof(options), cancel, made)

        def plan() -> Handle:
            return _threads.handle(create)

        self._handle = _plans.cached(self._key(), space.phases.nbytes, plan) if is_cached else plan()
        self._description = Description()
        _library.decoder_describe(self._handle.value, byref(self._description), sizeof(Description))
        self._row_work = self._description.slowest_passes * (space.size + _PASS_OVERHEAD)

    def _key(self) -> Hashable:
        """All that the plan depends on."""
        return self._space._key, self._bounds.tobytes(), bytes(self._options)

    def _each_point(self, points: ArrayLike, shape: tuple[int, ...], name: str, missing: float | None = None) -> Array:
        given = _arrays.points(points, self._axes, name, missing)
        if given.shape[:-1] not in ((), shape):
            raise ValueError(f"{name} has shape {given.shape}, but must be one point or {(*shape, self._axes)}")
        return np.ascontiguousarray(np.broadcast_to(given, (*shape, self._axes)))

    def _most_parts(self, most: int, name: str) -> int:
        """No vector holds more parts than elements."""
        if _arrays.integer(most, name) < 1:
            raise ValueError(f"{name} must be at least 1")
        return min(int(most), self._size)

    def _share(self, count: int, work: _threads.RowWork) -> None:
        _threads.share(work, count, self._size, self._row_work, self._threads)


def _options(settings: dict[str, Any]) -> Options:
    """The threads are Python's own, so the library is given one."""
    method = _arrays.choice(settings["method"], _METHODS, "method")
    amounts = settings["false_alarm_rate"], settings["budget"] or 0, settings["grid_spacing"]
    switches = (bool(settings.get(name)) for name in ("exhaustive", "ignore_phase", "throughput"))
    return Options(*amounts, method, 1, *switches)
