"""The last few plans that a process was asked for, so that a worker does not plan again for each task or scene."""
import hashlib
from collections.abc import Callable, Hashable
from typing import NamedTuple

from ._arrays import Array
from ._library import Handle

# A plan's memory grows with the basis and the symbols that it was made from. The newest is kept whatever its size.
MOST_PLANS, MOST_SOURCE_BYTES = 8, 1 << 24


class _Entry(NamedTuple):
    key: Hashable
    source_bytes: int
    plan: Handle


# Newest first. It is only ever replaced, so it needs no lock, which a fork could leave held.
_recent: tuple[_Entry, ...] = ()


def digest(array: Array) -> Hashable:
    """Stands for a contiguous array in a key."""
    return array.shape, array.dtype.str, hashlib.sha256(array.data).digest()


def cached(key: Hashable, source_bytes: int, make: Callable[[], Handle]) -> Handle:
    global _recent
    plan = next((entry.plan for entry in _recent if entry.key == key), None) or make()
    kept = [_Entry(key, source_bytes, plan), *(entry for entry in _recent if entry.key != key)][:MOST_PLANS]
    while len(kept) > 1 and sum(entry.source_bytes for entry in kept) > MOST_SOURCE_BYTES:
        kept.pop()
    _recent = tuple(kept)
    return plan
