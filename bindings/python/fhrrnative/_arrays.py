"""Turns what callers hold into the contiguous arrays that the library reads, copying only where it must."""
import ctypes
import operator
from typing import Any

import numpy as np

from ._foreign import Array, numbers
from ._library import Vectors

# The values of fhrr_form.
FORMS: dict[Any, int] = {np.dtype(kind): form for form, kind in enumerate(("c8", "c16", "f4", "f8"))}

_from_buffer = ctypes.c_char.from_buffer


def address(array: Array) -> int:
    """The first way is three times as quick, but not for an array that is empty or read-only."""
    try:
        return ctypes.addressof(_from_buffer(array.data))
    except (TypeError, ValueError):
        return int(array.ctypes.data)


def doubles(values: Any, name: str, missing: float | None = None) -> Array:
    """missing: what stands for an element that is masked. With None, such an element is refused."""
    array = numbers(values, name)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not complex")
    if np.ma.is_masked(array):
        if missing is None:
            raise TypeError(f"{name} has masked or missing elements: leave them out, or fill them")
        array = np.ma.filled(array.astype(np.float64), missing)
    return np.require(array, np.float64, ["C", "A"])


def points(values: Any, axes: int, name: str = "points", missing: float | None = None) -> Array:
    """With one axis, that axis may be left out."""
    array = doubles(values, name, missing)
    if array.shape[-1:] == (axes,):
        return array
    if axes == 1 or array.shape == (0,):
        return array.reshape(*array.shape, axes)
    hint = ": put a point's coordinates in a list" if array.ndim == 0 else ""
    raise ValueError(f"{name} has shape {array.shape}, but its last dimension must be the space's {axes} axes{hint}")


def vectors(values: Any, size: int | None) -> Array:
    """Real rows are HRR vectors, and complex ones are phasors. A missing phasor becomes 0."""
    array = values if type(values) is np.ndarray and values.dtype in FORMS else _floating(values)
    if array.ndim == 0 or size not in (None, array.shape[-1]):
        hint = ": it looks transposed" if array.shape[:1] == (size,) else ""
        raise ValueError(f"the vectors have shape {array.shape}, but the last dimension must be {size}{hint}")
    flags = array.flags
    return array if flags.c_contiguous and flags.aligned else array.copy()


def one_vector(values: Any, size: int) -> Array:
    array = vectors(values, size)
    if array.size != size:
        raise ValueError(f"this takes one vector, but the array has shape {array.shape}")
    return array


def leading_shape(array: Array) -> tuple[int, ...]:
    """For calls that took just one vector in release 1.2: however a lone one is wrapped, it adds no dimension."""
    return () if array.size == array.shape[-1] else array.shape[:-1]


def rows(array: Array, start: int = 0, stop: int = 1) -> Vectors:
    """Some of the vectors. The array must outlive the result."""
    size = array.shape[-1]
    return Vectors(address(array) + start * size * array.itemsize, stop - start, size, FORMS[array.dtype])


def integer(value: Any, name: str) -> int:
    """ctypes would wrap a larger one without a word."""
    whole = operator.index(value)
    if not -(2**63) <= whole < 2**63:
        raise ValueError(f"{name} does not fit 64 bits")
    return whole


def number(value: Any, name: str) -> float:
    array = doubles(value, name)
    if array.size != 1:
        raise ValueError(f"{name} has shape {array.shape}, but must be one number")
    return float(array.item())


def integers(values: Any, name: str) -> Array:
    return np.array([integer(value, name) for value in np.ravel(values)], np.int64)


def choice(word: str, words: tuple[str, ...], name: str) -> int:
    if word not in words:
        raise ValueError(f"{name} is {word!r}, but must be one of {', '.join(words)}")
    return words.index(word)


def _floating(values: Any) -> Array:
    array = numbers(values, "the vectors")
    if array.dtype.kind == "c":
        return np.ma.filled(array, 0).astype(np.complex64 if array.itemsize <= 8 else np.complex128, copy=False)
    if np.ma.is_masked(array):
        raise TypeError(
            "a real vector has masked or missing elements, and each is a part of every phasor. Leave such vectors out, "
            "or fill the gaps with 0, which acts as noise and can mislead near the origin"
        )
    return array.astype(np.float32 if array.itemsize <= 4 else np.float64, copy=False)
