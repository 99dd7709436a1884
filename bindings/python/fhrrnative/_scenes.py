"""Vocabularies as callers hold them, and the plan for their scenes."""
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _library, _plans, _threads
from ._arrays import Array
from ._library import Handle, Vectors

Symbols = ArrayLike | Mapping[Any, ArrayLike]


class Vocabularies:
    """The symbols of each as rows, and their names if they have any."""

    def __init__(self, vocabularies: Sequence[Symbols], size: int) -> None:
        if not vocabularies:
            raise TypeError("give the symbols of at least one vocabulary. For a sum of bare points, use peaks")
        self._rows = [_rows(symbols, size) for symbols in vocabularies]
        self._names = [_names(symbols, len(rows)) for symbols, rows in zip(vocabularies, self._rows)]

    def plan(self, decoder: Handle, decoder_key: Hashable, basis_bytes: int) -> Handle:
        key = decoder_key, *map(_plans.digest, self._rows)
        return _plans.cached(key, basis_bytes + sum(rows.nbytes for rows in self._rows), lambda: self._plan(decoder))

    def label(self, found: Array) -> Array:
        """Names the rows that objects have in each vocabulary. One vocabulary needs no dimension."""
        columns = [names[rows] for names, rows in zip(self._names, found.T)]
        return columns[0] if len(columns) == 1 else np.stack(columns, axis=1)

    def _plan(self, decoder: Handle) -> Handle:
        # A forked child plans again from these, and the caller may have changed the originals by then.
        copies = [rows.copy() for rows in self._rows]

        def create(made: object, cancel: int | None) -> None:
            each = (Vectors * len(copies))(*(_arrays.rows(rows, 0, len(rows)) for rows in copies))
            _library.scenes_create(decoder.current(cancel), each, len(copies), cancel, made)

        return _threads.handle(create)


def _rows(symbols: Symbols, size: int) -> Array:
    if isinstance(symbols, Mapping):
        each = [_arrays.one_vector(symbol, size) for symbol in symbols.values()]
        if len({symbol.dtype.kind for symbol in each}) > 1:
            raise TypeError("a vocabulary has both real and complex symbols")
        return np.array([symbol.ravel() for symbol in each]).reshape(-1, size)
    rows = np.atleast_2d(_arrays.vectors(symbols, size))
    if rows.size != len(rows) * size:
        raise ValueError(f"the symbols have shape {rows.shape}: give each vocabulary as an argument of its own")
    return rows


def _names(symbols: Symbols, count: int) -> Array:
    if not isinstance(symbols, Mapping):
        return np.arange(count)
    names = np.empty(count, object)
    for row, name in enumerate(symbols):  # One by one, so that a name that is a tuple stays whole.
        names[row] = name
    return names
