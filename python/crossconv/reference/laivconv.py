"""laivconv: the thesis's ThrowAll, with a gain for each block of output."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import check_size

from .signals import Convolve, Signal, add_at, checked, convolve_directly, length_in_force, spread


@checked
def laivconv(
    a: Signal,
    b: Signal,
    *,
    block: int,
    max_blocks: int,
    max_processes: int,
    trigger: ArrayLike = 0,
    norm: int = 0,
    blocks: ArrayLike = 0,
    convolve: Convolve = convolve_directly,
) -> Signal:
    """Convolve two signals of equal length in blocks of `block` samples.

    `trigger` and `blocks` (the segment length) are constants, or hold one value per sample.
    `norm` 0 divides by the number of block pairs, 1 by nothing, 2 by sqrt(pairs * block).
    """
    check_size("norm", norm, 2, smallest=0)
    frames = len(a)
    count = frames // block

    def in_blocks(values: ArrayLike) -> Signal:
        return spread(values, frames)[: count * block].reshape(count, block)

    starts = _event_starts(in_blocks(trigger), in_blocks(blocks), max_blocks)
    blocks_a, blocks_b = in_blocks(a), in_blocks(b)
    sums = {
        start: _sums_of_pairs(blocks_a[start:end], blocks_b[start:end], convolve)
        for start, end in pairwise([*starts, count])
    }

    output = np.zeros(frames)
    delay = block if block > 1 else 0
    sounding: list[int] = []
    for now in range(count):
        sounding = [start for start in sounding if now - start < len(sums[start])]
        if now in sums:
            sounding = [*sounding, now][-max_processes:]
        total, pairs = np.zeros(2 * block - 1), 0
        for start in sounding:
            age = now - start
            total += sums[start][age]
            pairs += min(age + 1, len(sums[start]) - age)
        divisor = (pairs, 1, (pairs * block) ** 0.5)[norm]
        add_at(output, now * block + delay, total / divisor)
    return output


def _event_starts(triggers: Signal, lengths: Signal, max_blocks: int) -> list[int]:
    starts: list[int] = []
    fired = np.count_nonzero(triggers, axis=1)
    for now, length in enumerate(lengths[:, -1].tolist()):
        if now == 0 or fired[now] or now - starts[-1] >= length_in_force(length, max_blocks):
            starts.append(now)
    return starts


def _sums_of_pairs(a: Signal, b: Signal, convolve: Convolve) -> Signal:
    """Row T is the sum of a[p] * b[q] over p + q = T: a convolution in two dimensions."""
    count, block = a.shape
    # Rows as wide as the convolution of two blocks cannot spill into one another.
    padding, width = ((0, 0), (0, block - 1)), 2 * block - 1
    flat = convolve(np.pad(a, padding).ravel(), np.pad(b, padding).ravel())
    return flat[: (2 * count - 1) * width].reshape(-1, width)
