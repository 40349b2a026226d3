"""What the references share."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

Signal = NDArray[np.float64]
Convolve = Callable[[Signal, Signal], Signal]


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
