"""Load the native measuring libraries, built from opcodes/bench."""

import ctypes
import functools
from typing import Any

import numpy as np

from crossconv.core.locations import meter_dir
from crossconv.errors import CrossconvError


class UnavailableError(CrossconvError):
    """This machine lacks something that a group of cases needs, so the group is skipped."""


@functools.cache
def _library(name: str) -> ctypes.CDLL:
    path = meter_dir() / f"libcrossconv_{name}.so"
    try:
        return ctypes.CDLL(str(path))
    except OSError as error:
        raise UnavailableError(f"cannot load the {name} meter ({error})") from error


def call_meter(library: str, function: str, *arguments: Any) -> int:
    """Call a meter. Integers pass as 64 bits and arrays as pointers."""
    meter = getattr(_library(library), function)
    meter.restype = ctypes.c_int64
    return int(meter(*map(_as_c_argument, arguments)))


def meter_address(library: str, function: str) -> int | None:
    """For Csound to call a meter's function itself."""
    return ctypes.cast(getattr(_library(library), function), ctypes.c_void_p).value


def _as_c_argument(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return ctypes.c_void_p(value.ctypes.data)
    return ctypes.c_int64(value) if isinstance(value, int) else value


def release_free_memory() -> None:
    """Hand freed pages back to the system, so that the next note meets real page faults."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)
