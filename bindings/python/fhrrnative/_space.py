import os
from ctypes import byref, c_int32, c_int64
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _library, _threads
from ._arrays import FORMS, Array, address
from ._library import Handle

_SPECTRA = ("fft", "centered")

# One call takes at most this many points times elements, so that Ctrl-C is heard within a second.
_TERMS_PER_CALL = 1 << 30

# Single precision would lose a smaller one.
_LEAST_WEIGHT = 1e-41


class Space:
    """Encodes a point x as the phasors exp(i phases @ (x / length_scale)). It is immutable.

    phases: a row for each element and a column for each axis, in radians. One dimension is one axis.
    length_scale: one for all axes, or one for each.
    spectrum: the order of the rows, "fft" or "centered". It matters only for real vectors.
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
        order = _arrays.choice(spectrum, _SPECTRA, "spectrum")
        basis, scales = self._phases, self._scales
        self._handle = Handle(
            lambda made, _: _library.space_create(*basis.shape, address(basis), address(scales), order, made)
        )
        self._phases.flags.writeable = self._scales.flags.writeable = False

    @classmethod
    def random(cls, axes: int, size: int, seed: int = 0, length_scale: ArrayLike = 1.0, real: bool = False) -> "Space":
        """A basis uniform in ±π. With real, it is conjugate-symmetric, as real vectors need."""
        given = _arrays.integer(size, "size"), _arrays.integer(axes, "axes"), _arrays.integer(seed, "seed"), bool(real)
        return cls._of(Handle(lambda made, _: _library.space_random(*given, made)), length_scale)

    @classmethod
    def from_axis_vectors(cls, vectors: ArrayLike, length_scale: ArrayLike = 1.0, spectrum: str = "fft") -> "Space":
        """From a unitary vector for each axis, as nengo-spa holds them: the point (x, y) is X**x * Y**y."""
        array = _arrays.vectors(vectors, None)
        rows = _arrays.rows(array, 0, array.size // max(array.shape[-1], 1))
        order = _arrays.choice(spectrum, _SPECTRA, "spectrum")
        return cls._of(Handle(lambda made, _: _library.space_from_axis_vectors(rows, order, made)), length_scale)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Space":
        """Reads a .npz file that save, the .NET library or the fhrr command wrote."""
        return cls._of(Handle(lambda made, _: _library.space_load(_path(path), made)), None)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a .npz file. If that fails, an older file is left as it was."""
        _library.space_save(self._handle.value, _path(path))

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
        """A vector for each point, of any leading shape: complex64, or with real, a float32 HRR."""
        places = _arrays.points(points, self.axes)
        vectors = np.empty((*places.shape[:-1], self.size), np.float32 if real else np.complex64)
        flat, rows = places.reshape(-1, self.axes), vectors.reshape(-1, self.size)
        for start, stop in self._spans(flat):
            form = FORMS[rows.dtype]
            _library.space_encode(self._handle.value, address(flat[start:]), stop - start, form, address(rows[start:]))
        return vectors

    def encode_sum(self, points: ArrayLike, weights: ArrayLike | None = None, real: bool = False) -> Array:
        """The weighted sum of the points' encodings. For many points it is far quicker than adding them up."""
        flat = _arrays.points(points, self.axes).reshape(-1, self.axes)
        each = None if weights is None else _arrays.doubles(weights, "weights").ravel()
        if each is not None and len(each) != len(flat):
            raise ValueError(f"there are {len(each)} weights for {len(flat)} points")
        part = np.empty(self.size, np.float32 if real else np.complex64)
        total: Array = np.zeros(self.size, np.float64 if real else np.complex128)
        largest = 0.0 if each is None else float(np.abs(each).max(initial=0))
        for start, stop in self._spans(flat):
            # The library refuses weights that are all too small, but beside larger ones they are only negligible.
            if each is not None and np.abs(each[start:stop]).max(initial=0) < _LEAST_WEIGHT <= largest:
                continue
            given = address(flat[start:]), None if each is None else address(each[start:])
            _library.space_encode_sum(self._handle.value, *given, stop - start, FORMS[part.dtype], address(part))
            total += part
        return total.astype(part.dtype)

    def evaluate(self, vector: ArrayLike, points: ArrayLike) -> Array:
        """One vector's value at each point: the mean over the elements of Re(vector * conj(encoding))."""
        array = _arrays.one_vector(vector, self.size)
        places = _arrays.points(points, self.axes)
        flat = places.reshape(-1, self.axes)
        values = np.empty(len(flat))
        for start, stop in self._spans(flat):
            some = address(flat[start:]), stop - start, address(values[start:])
            _library.space_evaluate(self._handle.value, _arrays.rows(array), *some)
        return values.reshape(places.shape[:-1])[()]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._phases, self._scales, self._spectrum)

    def __repr__(self) -> str:
        scales = self._scales.tolist()
        return f"Space(size={self.size}, axes={self.axes}, length_scale={scales}, spectrum={self._spectrum!r})"

    @classmethod
    def _of(cls, made: Handle, length_scale: ArrayLike | None) -> "Space":
        size, axes, order = c_int64(), c_int64(), c_int32()
        _library.space_shape(made.value, byref(size), byref(axes), byref(order))
        phases, scales = np.empty((size.value, axes.value)), np.empty(axes.value)
        _library.space_basis(made.value, address(phases), address(scales))
        return cls(phases, scales if length_scale is None else length_scale, _SPECTRA[order.value])

    def _spans(self, points: Array) -> list[tuple[int, int]]:
        return list(_threads.spans(len(points), _TERMS_PER_CALL // self.size))


def _path(path: str | os.PathLike[str]) -> bytes:
    text = os.fspath(path)
    if "\0" in text:
        raise ValueError("the path has a null character")
    return text.encode()
