"""The functions of fhrr_decoder.h, with its errors as exceptions."""
import ctypes
import mmap
import os
import shutil
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable
from concurrent.futures import CancelledError
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any


class Vectors(ctypes.Structure):
    _fields_ = [("data", c_void_p), ("rows", c_int64), ("size", c_int64), ("form", c_int32)]


class Options(ctypes.Structure):
    _fields_ = [
        *((name, c_double) for name in ("false_alarm_rate", "budget", "grid_spacing")),
        *((name, c_int32) for name in ("method", "threads", "exhaustive", "ignore_phase", "throughput", "reserved")),
    ]


class Description(ctypes.Structure):
    _fields_ = [("highest_side_lobe", c_double), ("slowest_passes", c_double)]


_FILE = {"win32": "fhrr_decoder.dll", "darwin": "libfhrr_decoder.dylib"}.get(sys.platform, "libfhrr_decoder.so")
_PATH = Path(__file__).parent / "native" / _FILE
_SIGNATURES: dict[str, tuple[Any, Any]] = {"error_message": ((), c_char_p), "free": ((c_void_p,), None)}
_EXCEPTIONS: dict[int, type[BaseException]] = {1: ValueError, 2: OSError, 3: MemoryError, 4: CancelledError}

# The runtime ends the process if it cannot start. The header says what it needs.
_LEAST_ADDRESS_SPACE = 256 << 20
_NO_MEMORY = (
    "fhrrnative's heap is full. Under ulimit -v it has a quarter of the address space that was free at first use: "
    "raise the limit, or set DOTNET_GCRegionRange to the heap's size in hexadecimal bytes"
)


class _Functions(dict[str, Any]):
    """One process's copy of the library, loaded on first use.

    The .NET runtime inside it keeps a list of threads. In a forked child all but one are gone, and their memory is used
    again, so the next garbage collection would crash. A child therefore loads a copy of its own.
    """

    def __init__(self, is_forked: bool) -> None:
        self._is_forked = is_forked
        self._lock = threading.Lock()
        self._library: ctypes.CDLL | None = None

    def __missing__(self, name: str) -> Any:
        with self._lock:
            self._library = self._library or _start(self._is_forked)
        function = getattr(self._library, f"fhrr_{name}")
        function.argtypes, function.restype = _SIGNATURES[name]
        self[name] = function
        return function


def _start(is_forked: bool) -> ctypes.CDLL:
    _require_address_space()
    library = _load_copy() if is_forked else ctypes.CDLL(str(_PATH))
    library.fhrr_decoder_revision()  # The first call starts the runtime, while the room is still there.
    return library


def _require_address_space() -> None:
    if sys.platform != "linux":
        return
    heap = os.environ.get("DOTNET_GCRegionRange", "")
    needed = _LEAST_ADDRESS_SPACE + (int(heap, 16) if heap else 0)
    try:
        mmap.mmap(-1, needed, mmap.MAP_PRIVATE, prot=0).close()
    except OSError:
        raise MemoryError(f"fhrrnative needs {needed >> 20} MiB of address space to start: raise ulimit -v") from None


def _load_copy() -> ctypes.CDLL:
    if hasattr(os, "memfd_create") and os.path.isdir("/proc/self/fd"):
        descriptor = os.memfd_create(_FILE)
        with open(descriptor, "wb", closefd=False) as memory:
            memory.write(_PATH.read_bytes())
        return ctypes.CDLL(f"/proc/{os.getpid()}/fd/{descriptor}")
    with tempfile.TemporaryDirectory() as folder:
        return ctypes.CDLL(shutil.copy(_PATH, folder))


def _forget_parent() -> None:
    global _functions
    _functions = _Functions(is_forked=True)


_functions = _Functions(is_forked=False)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_parent)


def _bind(name: str, *types: Any) -> Callable[..., None]:
    _SIGNATURES[name] = types, c_int32

    def call(*arguments: object) -> None:
        code = _functions[name](*arguments)
        if code:
            raise _EXCEPTIONS.get(code, RuntimeError)(_functions["error_message"]().decode() or _NO_MEMORY)

    return call


_P, _V = c_void_p, POINTER(Vectors)
cancel_create = _bind("cancel_create", _P)
cancel_request = _bind("cancel_request", _P)
space_create = _bind("space_create", c_int64, c_int64, _P, _P, c_int32, _P)
space_random = _bind("space_random", c_int64, c_int64, c_int64, c_int32, _P)
space_gaussian = _bind("space_gaussian", c_int64, c_int64, c_int64, c_int32, _P)
space_multi_scale = _bind("space_multi_scale", c_int64, c_int64, c_int64, c_int32, c_double, _P)
space_design = _bind("space_design", c_int64, _P, c_double, c_double, c_int64, c_int64, c_int32, _P, _P)
space_hexagonal = _bind("space_hexagonal", c_int64, _P, c_int64, c_int64, c_int64, c_int32, _P)
space_from_axis_vectors = _bind("space_from_axis_vectors", _V, c_int32, _P)
space_load = _bind("space_load", c_char_p, _P)
space_save = _bind("space_save", _P, c_char_p)
space_shape = _bind("space_shape", _P, _P, _P, _P)
space_basis = _bind("space_basis", _P, _P, _P)
space_encode = _bind("space_encode", _P, _P, c_int64, c_int32, _P)
space_encode_sum = _bind("space_encode_sum_cancellable", _P, _P, _P, c_int64, _P, c_int32, _P)
space_evaluate = _bind("space_evaluate_cancellable", _P, _V, _P, c_int64, _P, _P)
decoder_backend = _bind("decoder_backend", _P)
decoder_create = _bind("decoder_create", _P, _P, _P, c_size_t, _P, _P)
decoder_describe = _bind("decoder_describe", _P, _P, c_size_t)
decoder_decode = _bind("decoder_decode", _P, _V, _P, _P, _P, _P, _P, c_size_t)
decoder_peaks = _bind("decoder_peaks", _P, _V, c_int64, _P, _P, _P, _P, c_size_t, _P, _P)
decoder_maximize = _bind("decoder_maximize", _P, _V, _P, _P, _P, c_size_t)
decoder_clean_up = _bind("decoder_clean_up", _P, _V, _P, c_int32, _P)
decoder_map = _bind("decoder_map", _P, _V, c_int64, _P, _P, _P, _P, _P)
scenes_create = _bind("scenes_create", _P, _V, c_int64, _P, _P)
scenes_decode = _bind("scenes_decode", _P, _V, c_int64, _P, _P, _P, _P, _P, c_size_t, _P, _P)

Create = Callable[[object, int | None], None]


def backend() -> str:
    """The loops that run on this processor: "avx512", "avx2", "neon" or "scalar".

    >>> backend() in ("avx512", "avx2", "neon", "scalar")
    True
    """
    name = c_char_p()
    decoder_backend(ctypes.byref(name))
    return (name.value or b"").decode()


class Handle:
    """Owns what a function of the library creates, and creates it again in a forked child.

    create: takes the place for the result, and a handle that cancels it or None.
    """

    def __init__(self, create: Create, cancel: int | None = None) -> None:
        self._create = create
        self._renew(cancel)

    @property
    def value(self) -> int | None:
        return self._value if self._owner is _functions else self.current(None)

    def current(self, cancel: int | None) -> int | None:
        """The value, for a caller that can cancel its renewal."""
        if self._owner is not _functions:
            self._renew(cancel)
        return self._value

    def _renew(self, cancel: int | None) -> None:
        created = c_void_p()
        self._create(ctypes.byref(created), cancel)
        weakref.finalize(self, _free, _functions, created.value).atexit = False
        self._value = created.value
        self._owner = _functions


def _free(owner: _Functions, handle: int | None) -> None:
    if owner is _functions:
        owner["free"](handle)
