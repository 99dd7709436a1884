"""Reads the numbers out of other libraries' containers, without importing those libraries."""
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_SEQUENCES = (list, tuple)
_SCALARS = (int, float, complex, np.number, np.bool_, str)


def numbers(values: Any, name: str) -> Array:
    """It is a masked array if, and only if, some element is masked or is pandas' NA."""
    array = _read(values, name)
    if array.dtype.kind not in "biufc":
        raise TypeError(f"{name} must be an array of numbers, not {type(values).__name__} of dtype {array.dtype}")
    return array if np.ma.is_masked(array) else np.asarray(array)


def attributes(source: Any, name: str, *wanted: str) -> list[Any]:
    lacking = [attribute for attribute in wanted if not hasattr(source, attribute)]
    if lacking:
        raise TypeError(f"{name} is a {type(source).__name__}, which has no {' and no '.join(lacking)}")
    return [getattr(source, attribute) for attribute in wanted]


def _read(values: Any, name: str) -> Array:
    """An array, which is a masked one if any part of the values had a mask."""
    if isinstance(values, _SEQUENCES):
        return np.asarray(values) if _are_scalars(values) else _stack([_read(part, name) for part in values], name)
    if _is_na(values):
        return np.ma.array(0.0, mask=True)
    if hasattr(values, "isna") and hasattr(values, "to_numpy"):
        return _from_pandas(values, name)
    if hasattr(values, "detach"):
        return _from_torch(values, name)
    if hasattr(values, "v") and not hasattr(values, "__array__"):  # An SSP, or a semantic pointer.
        return _read(values.v, name)
    return _unpacked(np.asanyarray(values), name)


def _are_scalars(values: Any) -> bool:
    """Whether nested lists hold nothing else. NumPy reads those far sooner than a walk over them would."""
    kinds = set(map(type, values))
    if kinds and all(issubclass(kind, _SEQUENCES) for kind in kinds):
        return _are_scalars(list(chain.from_iterable(values)))
    return all(issubclass(kind, _SCALARS) for kind in kinds)


def _unpacked(array: Array, name: str) -> Array:
    """An array of objects may hold a vector in each."""
    if array.dtype != object or array.ndim == 0:
        return array
    return _read(list(array), name)


def _stack(parts: list[Array], name: str) -> Array:
    shapes = {part.shape for part in parts}
    if len(shapes) > 1:
        raise ValueError(f"the rows of {name} differ in shape: {sorted(shapes)[:2]}")
    array = np.array([np.ma.getdata(part) for part in parts])
    if any(map(np.ma.is_masked, parts)):
        return np.ma.array(array, mask=[np.ma.getmaskarray(part) for part in parts])
    return array


def _is_na(value: Any) -> bool:
    return type(value).__name__ == "NAType"


def _from_pandas(values: Any, name: str) -> Array:
    if values.ndim == 2 and not all(isinstance(kind, np.dtype) for kind in values.dtypes):
        return _stack([_from_pandas(column, name) for _, column in values.items()], name).swapaxes(0, 1)
    if values.ndim == 1 and values.dtype.kind in "biuf" and _is_na(getattr(values.dtype, "na_value", None)):
        # Only such a column has gaps. In any other, NaN is a value.
        return np.ma.array(values.to_numpy(np.float64, na_value=0), mask=np.asarray(values.isna()))
    return _unpacked(values.to_numpy(), name)


def _from_torch(tensor: Any, name: str) -> Array:
    if tensor.device.type != "cpu":
        raise TypeError(f"{name} is on the device {tensor.device}: move it with .cpu()")
    tensor = tensor.detach().resolve_conj().resolve_neg()
    return (tensor.float() if str(tensor.dtype) == "torch.bfloat16" else tensor).numpy()
