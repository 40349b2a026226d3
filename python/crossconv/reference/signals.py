"""What the references share."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, ParamSpec

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crossconv.core.arguments import check_size
from crossconv.core.channels import each_channel
from crossconv.errors import InputError

Signal = NDArray[np.float64]
Convolve = Callable[[Signal, Signal], Signal]
_Arguments = ParamSpec("_Arguments")
_SMALLEST = {
    "block": 1,
    "delay": 0,
    "ksmps": 1,
    "max_blocks": 1,
    "max_length": 1,
    "max_processes": 1,
    "partition": 0,
}


def checked(define: Callable[_Arguments, Signal]) -> Callable[_Arguments, Signal]:
    """Let a definition on mono floats take the arrays that the rest of the package takes."""
    signature = inspect.signature(define)

    @functools.wraps(define)
    def call(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Signal:
        given = signature.bind(*args, **kwargs).arguments
        for name in given.keys() & _SMALLEST:
            check_size(name, given[name], 2**31, smallest=_SMALLEST[name])
        sounds = {name: given[name] for name in list(given)[:2] if not callable(given[name])}

        def one_channel(*signals: Signal) -> Signal:
            mono: Any = given | dict(zip(sounds, signals, strict=True))
            if "b" in mono and len(mono["a"]) != len(mono["b"]):
                lengths = f"{len(mono['a'])} and {len(mono['b'])}"
                raise InputError(f"a and b must have the same length, not {lengths}")
            return define(**mono)  # type: ignore[call-arg]

        return each_channel(one_channel, sounds)

    return call


def convolve_directly(a: Signal, b: Signal) -> Signal:
    """The full linear convolution, as a plain sum of products."""
    return np.asarray(np.convolve(a, b), dtype=np.float64)


def spread(values: ArrayLike, count: int) -> Signal:
    """`count` values, from that many or from one constant."""
    return np.broadcast_to(np.asarray(values, dtype=np.float64), (count,))


def length_in_force(requested: float, longest: int) -> int:
    """A k-rate length is truncated, and anything out of range means the longest."""
    return int(requested) if 1 <= requested <= longest else longest


def add_at(output: Signal, start: int, sound: Signal) -> None:
    """Mix as much of `sound` as fits into `output`, from sample `start` on."""
    target = output[start : start + len(sound)]
    target += sound[: len(target)]
