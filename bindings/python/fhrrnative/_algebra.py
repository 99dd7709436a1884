"""Binding, which ties a symbol to a point or to another symbol."""
import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array


def bind(a: ArrayLike, b: ArrayLike) -> Array:
    """The product of complex vectors, or the circular convolution of real ones. It is similar to neither.

    a, b: (..., size), both real or both complex. The leading shapes are broadcast, as in NumPy.

    Returns (..., size), in the wider of the two precisions. Binding two encodings adds their points:

    >>> space = Space.random(axes=1, size=255, real=True)
    >>> np.allclose(bind(space.encode(1, real=True), space.encode(2, real=True)), space.encode(3, real=True), atol=1e-6)
    True
    """
    return _product(a, b, inverse=False)


def unbind(a: ArrayLike, b: ArrayLike) -> Array:
    """Binds a to the conjugate of b. That undoes binding to b exactly if b's phasors have modulus 1, and else roughly.

    a, b: (..., size), both real or both complex. The leading shapes are broadcast, as in NumPy.

    Returns (..., size), in the wider of the two precisions.

    >>> space = Space.random(axes=1, size=255)
    >>> np.allclose(unbind(space.encode(3), space.encode(2)), space.encode(1), atol=1e-5)
    True
    """
    return _product(a, b, inverse=True)


def _product(a: ArrayLike, b: ArrayLike, inverse: bool) -> Array:
    left = _arrays.vectors(a, None)
    size = left.shape[-1]
    right = _arrays.vectors(b, size)
    if left.dtype.kind != right.dtype.kind:
        raise TypeError("one vector is real and the other complex: np.fft.fft makes a real one complex")
    if left.dtype.kind == "c":
        return left * (right.conj() if inverse else right)
    spectrum = _product(np.fft.rfft(left), np.fft.rfft(right), inverse)
    return np.fft.irfft(spectrum, size).astype(np.result_type(left, right), copy=False)
