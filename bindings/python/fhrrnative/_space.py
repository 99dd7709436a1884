import os
from collections.abc import Callable, Hashable
from ctypes import byref, c_int32, c_int64
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _bounds, _bulk, _files, _foreign, _library, _pickles, _plans, _threads
from ._arrays import Array, address
from ._library import Handle

_SPECTRA = ("fft", "centered")

# The library's limit, which bounds must meet before they are spread over the axes.
_MOST_AXES = 32


class Space:
    """Encodes a point x as the phasors exp(i phases @ (x / length_scale)). It is immutable.

    phases: (size, axes), in radians. (size,) is one axis.
    length_scale: one for all axes, or (axes,).
    spectrum: the order of the rows, "fft" or "centered". It matters only for real vectors.

    >>> Space(np.linspace(-3, 3, 64), length_scale=0.5)
    Space(size=64, axes=1, length_scale=[0.5], spectrum='fft')
    """

    def __init__(self, phases: ArrayLike, length_scale: ArrayLike = 1.0, spectrum: str = "fft") -> None:
        basis = _arrays.doubles(phases, "phases")
        if basis.ndim not in (1, 2):
            raise ValueError(f"phases has shape {basis.shape}, but needs a row per element and a column per axis")
        self._phases = (basis[:, None] if basis.ndim == 1 else basis).copy()
        scales = _arrays.doubles(length_scale, "length_scale").ravel()
        if scales.size not in (1, self.axes):
            raise ValueError(f"there are {scales.size} length scales for {self.axes} axes; give one, or one per axis")
        self._scales = np.resize(scales, self.axes)
        self._spectrum = spectrum
        self._digest: Hashable = None
        order = _arrays.choice(spectrum, _SPECTRA, "spectrum")
        basis, scales = self._phases, self._scales
        self._handle = Handle(
            lambda made, _: _library.space_create(*basis.shape, address(basis), address(scales), order, made)
        )
        self._phases.flags.writeable = self._scales.flags.writeable = False

    @classmethod
    def random(cls, axes: int, size: int, seed: int = 0, length_scale: ArrayLike = 1.0, real: bool = False) -> "Space":
        """A basis uniform in ±π, whose similarity is a sinc on each axis.

        axes: the coordinates in a point.
        size: the elements in a vector.
        seed: gives the same basis on every platform and in every release.
        length_scale: one for all axes, or (axes,).
        real: make the basis conjugate-symmetric, as real vectors need.

        >>> Space.random(axes=2, size=256, seed=7).phases.shape
        (256, 2)
        """
        return cls._drawn(_library.space_random, axes, size, seed, length_scale, real)

    @classmethod
    def gaussian(
        cls, axes: int, size: int, seed: int = 0, length_scale: ArrayLike = 1.0, real: bool = False
    ) -> "Space":
        """A standard normal basis, whose similarity is exp(-r² / 2) at a distance of r length scales.

        axes, size, seed, length_scale, real: as for random.

        >>> space = Space.gaussian(axes=1, size=4096)
        >>> space.evaluate(space.encode(0), [0, 1]).round(1)
        array([1. , 0.6])
        """
        return cls._drawn(_library.space_gaussian, axes, size, seed, length_scale, real)

    @classmethod
    def multi_scale(
        cls, axes: int, size: int, seed: int = 0, length_scale: ArrayLike = 1.0, real: bool = False, ratio: float = 16
    ) -> "Space":
        """A uniform basis with slow rows, which lead to the point. On many axes it bears far more noise than random.

        ratio: the rows are scaled log-uniformly from 1 / ratio to 1.
        axes, size, seed, length_scale, real: as for random.

        >>> speeds = np.abs(Space.multi_scale(axes=8, size=1024, ratio=10).phases).max(axis=1)
        >>> bool(speeds.min() < 0.4 and speeds.max() > 2.5)
        True
        """
        spread = _arrays.number(ratio, "ratio")
        return cls._drawn(_library.space_multi_scale, axes, size, seed, length_scale, real, spread)

    @classmethod
    def design(
        cls,
        axes: int,
        bounds: ArrayLike | None = None,
        *,
        error: float,
        noise: float = 0,
        items: int = 1,
        real: bool = False,
        seed: int = 0,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
    ) -> "Space":
        """A small space in which a point is ok 99% of the time. It may take seconds, and raises ValueError if none is.

        bounds, lower, upper: where the points lie, as for Decoder.
        error: the RMS error to meet on each axis.
        noise: the standard deviation of the noise on each real and imaginary part of a phasor.
        items: how many points share a vector, each bound to a random key.
        axes, seed, real: as for random.

        >>> Space.design(2, (-5, 5), error=0.05, noise=1).size < Space.design(2, (-5, 5), error=0.05, noise=2).size
        True
        """
        count = _arrays.integer(axes, "axes")
        if not 1 <= count <= _MOST_AXES:
            raise ValueError(f"axes is {count}, but must be from 1 to {_MOST_AXES}")
        box = _bounds.box(count, bounds, lower, upper)
        amounts = _arrays.number(error, "error"), _arrays.number(noise, "noise"), _arrays.integer(items, "items")
        given = count, address(box), *amounts, _arrays.integer(seed, "seed"), bool(real)
        return cls._of(_threads.handle(lambda made, cancel: _library.space_design(*given, cancel, made)), None)

    @classmethod
    def hexagonal(
        cls,
        axes: int,
        scales: ArrayLike,
        rotations: int,
        seed: int = 0,
        length_scale: ArrayLike = 1.0,
        real: bool = False,
    ) -> "Space":
        """A basis whose rows point to the corners of a regular simplex, as the waves of grid cells do.

        scales: (k,), the lengths of the rows in radians.
        rotations: how many ways the simplex is turned: evenly with two axes, and by the seed with more.
        axes, seed, length_scale, real: as for random.

        Its size is m = (axes + 1) × k × rotations, or 2m + 1 with real.

        >>> Space.hexagonal(axes=2, scales=[1, 2, 3], rotations=5, real=True).size
        91
        """
        lengths = _arrays.doubles(scales, "scales").ravel()
        counts = _arrays.integer(rotations, "rotations"), _arrays.integer(seed, "seed")
        given = _arrays.integer(axes, "axes"), address(lengths), len(lengths), *counts, bool(real)
        return cls._of(Handle(lambda made, _: _library.space_hexagonal(*given, made)), length_scale)

    @classmethod
    def from_sspspace(cls, encoder: Any) -> "Space":
        """The space of an encoder of sspspace, or of a space of sspslam or ssp-bayesopt. It does not follow changes.

        encoder: has a phase_matrix of (size, axes) in FFT order, and a length_scale that divides the point.

        >>> from types import SimpleNamespace
        >>> encoder = SimpleNamespace(phase_matrix=np.linspace(-3, 3, 64)[:, None], length_scale=np.array([[0.5]]))
        >>> Space.from_sspspace(encoder).length_scale
        array([0.5])
        """
        return cls(*_foreign.attributes(encoder, "encoder", "phase_matrix", "length_scale"))

    @classmethod
    def from_torchhd(cls, embedding: Any) -> "Space":
        """The space of torchhd's FractionalPower, for its FHRR or HRR vectors. It does not follow later training.

        embedding: has a weight of (size, axes), a bandwidth that multiplies the point, and the class vsa_tensor.

        >>> from types import SimpleNamespace
        >>> embedding = SimpleNamespace(weight=np.ones((64, 1)), bandwidth=4, vsa_tensor=type("HRRTensor", (), {}))
        >>> Space.from_torchhd(embedding)
        Space(size=64, axes=1, length_scale=[0.25], spectrum='centered')
        """
        weight, bandwidth, kind = _foreign.attributes(embedding, "embedding", "weight", "bandwidth", "vsa_tensor")
        widths = _arrays.doubles(bandwidth, "bandwidth")
        if not np.all(widths > 0):
            raise ValueError("the embedding's bandwidth must be above 0")
        return cls(weight, 1 / widths, "centered" if kind.__name__ == "HRRTensor" else "fft")

    @classmethod
    def from_axis_vectors(cls, vectors: ArrayLike, length_scale: ArrayLike = 1.0, spectrum: str = "fft") -> "Space":
        """From a unitary vector for each axis, as nengo-spa holds them: the point (x, y) is X**x * Y**y.

        vectors: (axes, size), real or complex.
        length_scale, spectrum: as for Space.

        >>> X, Y = Space.random(axes=2, size=255, real=True).encode(np.eye(2), real=True)
        >>> np.allclose(Space.from_axis_vectors([X, Y]).encode([1, 1], real=True), bind(X, Y), atol=1e-5)
        True
        """
        array = _arrays.vectors(vectors, None)
        rows = _arrays.rows(array, 0, array.size // max(array.shape[-1], 1))
        order = _arrays.choice(spectrum, _SPECTRA, "spectrum")
        return cls._of(Handle(lambda made, _: _library.space_from_axis_vectors(rows, order, made)), length_scale)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Space":
        """Reads a space. A missing file raises FileNotFoundError.

        path: a .npz file that save, the .NET library or the fhrr command wrote.

        >>> Space.random(axes=2, size=256).save("space.npz")
        >>> Space.load("space.npz").size
        256
        """
        return cls._of(_files.load(path), None)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the space. If that fails, an older file is left as it was.

        path: the .npz file, in a folder that exists.

        >>> Space.random(axes=2, size=256).save("space.npz")
        >>> np.load("space.npz")["phases"].shape
        (256, 2)
        """
        _files.save(self._handle, path)

    @property
    def phases(self) -> Array:
        """The basis, before division by the length scales."""
        return self._phases

    @property
    def length_scale(self) -> Array:
        """One for each axis."""
        return self._scales

    @property
    def spectrum(self) -> str:
        """The order of the basis's rows."""
        return self._spectrum

    @property
    def size(self) -> int:
        """The number of elements in a vector."""
        return self._phases.shape[0]

    @property
    def axes(self) -> int:
        """The number of coordinates in a point."""
        return self._phases.shape[1]

    def encode(self, points: ArrayLike, real: bool = False) -> Array:
        """A vector for each point.

        points: (..., axes). With one axis, that dimension may be left out.
        real: give HRRs, which need a space that was made with real.

        Returns (..., size), as complex64, or with real as float32.

        >>> Space.random(axes=2, size=256).encode([[1, 2], [3, 4], [5, 6]]).shape
        (3, 256)
        """
        places = _arrays.points(points, self.axes)
        vectors = _bulk.encode(self._handle, self.size, places.reshape(-1, self.axes), real)
        return vectors.reshape(*places.shape[:-1], self.size)

    def encode_sum(self, points: ArrayLike, weights: ArrayLike | None = None, real: bool = False) -> Array:
        """The weighted sum of the points' encodings. For many points it is far quicker than adding them up.

        points: (..., axes).
        weights: one for each point. The default is 1. They must not all be too small for single precision.
        real: as for encode.

        Returns (size,).

        >>> space = Space.random(axes=1, size=256)
        >>> np.allclose(space.encode_sum([1, 2], weights=[3, 4]), [3, 4] @ space.encode([1, 2]), atol=1e-4)
        True
        """
        flat = _arrays.points(points, self.axes).reshape(-1, self.axes)
        each = None if weights is None else _arrays.doubles(weights, "weights").ravel()
        if each is not None and len(each) != len(flat):
            raise ValueError(f"there are {len(each)} weights for {len(flat)} points")
        return _bulk.encode_sum(self._handle, self.size, flat, each, real)

    def evaluate(self, vector: ArrayLike, points: ArrayLike) -> Array:
        """Each vector's value at each point: the mean over the elements of Re(vector * conj(encoding)).

        vector: (size,), or (..., size) for many.
        points: (..., axes).

        Returns the vectors' leading shape and then the points'. A lone vector adds no dimension, even as (1, size).

        >>> space = Space.random(axes=2, size=256)
        >>> values = space.evaluate(space.encode([[1, 2], [3, 4]]), [[0, 0], [1, 2], [3, 4]])
        >>> values.shape, values.argmax(axis=1)
        ((2, 3), array([1, 2]))
        """
        array = _arrays.vectors(vector, self.size)
        places = _arrays.points(points, self.axes)
        values = _bulk.evaluate(self._handle, array.reshape(-1, self.size), places.reshape(-1, self.axes))
        return values.reshape((*_arrays.leading_shape(array), *places.shape[:-1]))[()]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._phases, self._scales, self._spectrum), _pickles.state()

    def __setstate__(self, state: dict[str, Any]) -> None:
        _pickles.version(state)

    def __repr__(self) -> str:
        scales = self._scales.tolist()
        return f"Space(size={self.size}, axes={self.axes}, length_scale={scales}, spectrum={self._spectrum!r})"

    @property
    def _key(self) -> Hashable:
        """Equal for spaces that are equal."""
        self._digest = self._digest or _plans.digest(self._phases)
        return self._digest, self._scales.tobytes(), self._spectrum

    @classmethod
    def _drawn(
        cls, draw: Callable[..., None], axes: int, size: int, seed: int, length_scale: ArrayLike, real: bool, *rest: Any
    ) -> "Space":
        given = _arrays.integer(size, "size"), _arrays.integer(axes, "axes"), _arrays.integer(seed, "seed"), bool(real)
        return cls._of(Handle(lambda made, _: draw(*given, *rest, made)), length_scale)

    @classmethod
    def _of(cls, made: Handle, length_scale: ArrayLike | None) -> "Space":
        size, axes, order = c_int64(), c_int64(), c_int32()
        _library.space_shape(made.value, byref(size), byref(axes), byref(order))
        phases, scales = np.empty((size.value, axes.value)), np.empty(axes.value)
        _library.space_basis(made.value, address(phases), address(scales))
        return cls(phases, scales if length_scale is None else length_scale, _SPECTRA[order.value])
