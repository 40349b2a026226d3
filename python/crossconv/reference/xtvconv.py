"""xtvconv: both inputs are cut at the same places, and each pair of segments is convolved."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .signals import Convolve, Signal, add_at, checked, convolve_directly, length_in_force, spread


@checked
def xtvconv(
    a: Signal,
    b: Signal,
    *,
    max_length: int,
    delay: int = 0,
    update_a: ArrayLike = 1,
    update_b: ArrayLike = 1,
    length: ArrayLike = 0,
    trigger: ArrayLike = 0,
    convolve: Convolve = convolve_directly,
) -> Signal:
    """Convolve two signals of equal length. Sizes are in samples.

    `update_a`, `update_b`, `length` and `trigger` are constants, or hold one value per sample.
    """
    frames = len(a)
    updates_a, updates_b = spread(update_a, frames), spread(update_b, frames)
    borders = _event_starts(spread(length, frames), spread(trigger, frames), max_length)
    hold_a, hold_b = np.zeros(max_length), np.zeros(max_length)
    output = np.zeros(frames)
    for start, end in pairwise([*borders, frames]):
        held_a, held_b = hold_a[: end - start], hold_b[: end - start]
        np.copyto(held_a, a[start:end], where=updates_a[start:end] > 0)
        np.copyto(held_b, b[start:end], where=updates_b[start:end] > 0)
        add_at(output, start + delay, convolve(held_a, held_b))
    return output


def _event_starts(lengths: Signal, triggers: Signal, max_length: int) -> list[int]:
    starts: list[int] = []
    for now, (length, trigger) in enumerate(zip(lengths.tolist(), triggers.tolist(), strict=True)):
        if now == 0 or trigger != 0 or now - starts[-1] >= length_in_force(length, max_length):
            starts.append(now)
    return starts
