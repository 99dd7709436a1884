"""The box in which points are looked for."""
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array

# A warning names the line that called the caller of box.
_USERS_FRAME = 3


def box(axes: int, bounds: ArrayLike | None, lower: ArrayLike | None, upper: ArrayLike | None) -> Array:
    """A read-only (axes, 2), from either way of giving it."""
    if bounds is None and lower is not None and upper is not None:
        ends = np.stack([_corner(lower, axes, "lower"), _corner(upper, axes, "upper")], axis=1)
    elif bounds is not None and lower is None and upper is None:
        ends = _pairs(bounds, axes)
        if _may_be_corners(bounds):
            warnings.warn(
                f"bounds is read as a pair for each axis, so x0 is in {ends[0].tolist()} and x1 in {ends[1].tolist()}. "
                "For two corners use lower= and upper=. To keep this meaning, pass np.array(bounds).",
                stacklevel=_USERS_FRAME,
            )
    else:
        raise TypeError("give either bounds, or both lower and upper")
    ends.flags.writeable = False
    return ends


def _corner(values: ArrayLike, axes: int, name: str) -> Array:
    corner = _arrays.doubles(values, name)
    if corner.size not in (1, axes):
        raise ValueError(f"{name} has shape {corner.shape}: give one number, or one for each of the {axes} axes")
    return np.resize(corner, axes)


def _pairs(bounds: ArrayLike, axes: int) -> Array:
    ends = _arrays.doubles(bounds, "bounds")
    if ends.shape not in ((2,), (1, 2), (axes, 2)):
        raise ValueError(
            f"bounds has shape {ends.shape}: give one (low, high), or a pair for each axis. "
            "For two corners use lower= and upper="
        )
    return np.resize(ends, (axes, 2))


def _may_be_corners(bounds: Any) -> bool:
    """As (X.min(0), X.max(0)) is. Pairs are written out as numbers, or come as one array."""
    is_two = isinstance(bounds, (tuple, list)) and len(bounds) == 2
    return is_two and all(getattr(end, "shape", None) == (2,) for end in bounds)
