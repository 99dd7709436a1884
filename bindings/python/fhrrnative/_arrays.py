"""Turns what callers hold into the contiguous arrays that the library reads, copying only where it must."""
import ctypes
import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import Vectors

Array = NDArray[Any]

# The values of fhrr_form.
FORMS: dict[Any, int] = {np.dtype(kind): form for form, kind in enumerate(("c8", "c16", "f4", "f8"))}

_from_buffer = ctypes.c_char.from_buffer


def address(array: Array) -> int:
    """The first way is three times as quick, but not for an array that is empty or read-only."""
    try:
        return ctypes.addressof(_from_buffer(array.data))
    except (TypeError, ValueError):
        return int(array.ctypes.data)


def numbers(values: Any, name: str) -> Array:
    if hasattr(values, "detach"):  # A torch tensor.
        if values.device.type != "cpu":
            raise TypeError(f"{name} is on the device {values.device}: move it with .cpu()")
        values = values.detach().resolve_conj().resolve_neg()
        values = (values.float() if str(values.dtype) == "torch.bfloat16" else values).numpy()
    if isinstance(values, np.ma.MaskedArray):
        raise TypeError(f"{name} is a masked array: fill it first. A complex zero marks a missing element")
    array = np.asarray(values)
    if array.dtype.kind not in "biufc":
        raise TypeError(f"{name} must be an array of numbers, not {type(values).__name__} of dtype {array.dtype}")
    return array


def doubles(values: Any, name: str) -> Array:
    array = numbers(values, name)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not complex")
    return np.require(array, np.float64, ["C", "A"])


def points(values: Any, axes: int, name: str = "points") -> Array:
    """With one axis, that axis may be left out."""
    array = doubles(values, name)
    if array.shape[-1:] == (axes,):
        return array
    if axes == 1 or array.shape == (0,):
        return array.reshape(*array.shape, axes)
    raise ValueError(f"{name} has shape {array.shape}, but its last dimension must be the space's {axes} axes")


def vectors(values: Any, size: int | None) -> Array:
    """Real rows are HRR vectors, and complex ones are phasors."""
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


def choice(word: str, words: tuple[str, ...], name: str) -> int:
    if word not in words:
        raise ValueError(f"{name} is {word!r}, but must be one of {', '.join(words)}")
    return words.index(word)


def _floating(values: Any) -> Array:
    array = numbers(values, "the vectors")
    if array.dtype.kind == "c":
        return array.astype(np.complex64 if array.itemsize <= 8 else np.complex128, copy=False)
    return array.astype(np.float32 if array.itemsize <= 4 else np.float64, copy=False)
