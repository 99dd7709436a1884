"""Work on many points, (count, axes), in calls that the library can take and that Ctrl-C can stop."""
import numpy as np

from . import _arrays, _library, _threads
from ._arrays import FORMS, Array, address
from ._library import Handle

# The library takes under 2^31 in a call.
MOST_COORDINATES = 1 << 30


def encode(space: Handle, size: int, points: Array, real: bool) -> Array:
    """These calls cannot be cancelled, so each is kept short."""
    vectors: Array = np.empty((len(points), size), _precision(real))
    form = FORMS[vectors.dtype]
    for start, stop in _threads.spans(len(points), _threads.QUICK_WORK // size):
        _library.space_encode(space.value, address(points[start:]), stop - start, form, address(vectors[start:]))
    return vectors


def encode_sum(space: Handle, size: int, points: Array, weights: Array | None, real: bool) -> Array:
    part: Array = np.empty(size, _precision(real))
    total: Array = np.zeros(size, np.promote_types(part.dtype, np.float64))

    def work(cancel: int | None) -> None:
        for start, stop in _spans(points):
            given = address(points[start:]), None if weights is None else address(weights[start:]), stop - start
            _library.space_encode_sum(space.value, *given, cancel, FORMS[part.dtype], address(part))
            np.add(total, part, out=total)

    if size * points.size <= _threads.QUICK_WORK:
        work(None)
    else:
        _threads.run(work)
    return total.astype(part.dtype)


def evaluate(space: Handle, vectors: Array, points: Array) -> Array:
    count, size = vectors.shape
    values = np.empty((count, len(points)))

    def work(first: int, last: int, cancel: int | None) -> None:
        for row in range(first, last):
            vector = _arrays.rows(vectors, row, row + 1)
            for start, stop in _spans(points):
                some = address(points[start:]), stop - start
                _library.space_evaluate(space.value, vector, *some, cancel, address(values[row, start:]))

    _threads.share(work, count, size, size * points.size, _threads.allowed(None))
    return values


def _precision(real: bool) -> type:
    return np.float32 if real else np.complex64


def _spans(points: Array) -> list[tuple[int, int]]:
    return list(_threads.spans(len(points), MOST_COORDINATES // points.shape[1]))
