"""A space's file, with the errors that Python's own functions raise."""
import os

from . import _library
from ._library import Handle


def load(path: str | os.PathLike[str]) -> Handle:
    try:
        return Handle(lambda made, _: _library.space_load(_encoded(path), made))
    except OSError as error:
        raise _cause(os.fspath(path)) or error from None


def save(space: Handle, path: str | os.PathLike[str]) -> None:
    try:
        _library.space_save(space.value, _encoded(path))
    except OSError as error:
        raise _cause(os.path.dirname(os.path.abspath(path))) or error from None


def _cause(needed: str) -> OSError | None:
    """The library has one code for all of a file's faults, so the system is asked what is wrong with this path."""
    try:
        os.stat(needed)
    except OSError as error:
        return error
    return None


def _encoded(path: str | os.PathLike[str]) -> bytes:
    text = os.fspath(path)
    if "\0" in text:
        raise ValueError("the path has a null character")
    return text.encode()
