"""laivconv: the thesis's ThrowAll, with a gain for each block of output."""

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
    blocks_b: ArrayLike = 0,
    convolve: Convolve = convolve_directly,
) -> Signal:
    """Convolve two signals of equal length in blocks of `block` samples.

    `trigger` and `blocks` (the segment length) are constants, or hold one value per sample.
    So is `blocks_b`: from 1 on, it gives `b` a segment length of its own.
    `norm` 0 divides by the number of block pairs, 1 by nothing, 2 by sqrt(pairs * block).
    """
    check_size("norm", norm, 2, smallest=0)
    frames = len(a)
    count = frames // block

    def in_blocks(values: ArrayLike) -> Signal:
        return spread(values, frames)[: count * block].reshape(count, block)

    own_lengths = np.where(in_blocks(blocks_b) >= 1, in_blocks(blocks_b), in_blocks(blocks))
    lengths = np.column_stack([in_blocks(blocks)[:, -1], own_lengths[:, -1]])
    events = _events(in_blocks(trigger), lengths, max_blocks)
    in_a, in_b = in_blocks(a), in_blocks(b)
    sums = {
        start: _sums_of_pairs(in_a[start:][:length_a], in_b[start:][:length_b], convolve)
        for start, (length_a, length_b) in events.items()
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
            pairs += min(age + 1, *events[start], len(sums[start]) - age)
        divisor = (pairs, 1, (pairs * block) ** 0.5)[norm]
        add_at(output, now * block + delay, total / divisor)
    return output


def _events(triggers: Signal, lengths: Signal, max_blocks: int) -> dict[int, list[int]]:
    """The lengths of the two segments, by the block in which they start."""
    events: dict[int, list[int]] = {}
    fired = np.count_nonzero(triggers, axis=1)
    start, taken = 0, [0, 0]
    for now, limits in enumerate(lengths.tolist()):
        growing = [
            side
            for side in (0, 1)
            if taken[side] == now - start < length_in_force(limits[side], max_blocks)
        ]
        if now == 0 or fired[now] or not growing:
            start, taken, growing = now, [0, 0], [0, 1]
            events[start] = taken
        for side in growing:
            taken[side] += 1
    return events


def _sums_of_pairs(a: Signal, b: Signal, convolve: Convolve) -> Signal:
    """Row T is the sum of a[p] * b[q] over p + q = T: a convolution in two dimensions."""
    count, block = len(a) + len(b) - 1, a.shape[1]
    # Rows as wide as the convolution of two blocks cannot spill into one another.
    padding, width = ((0, 0), (0, block - 1)), 2 * block - 1
    flat = convolve(np.pad(a, padding).ravel(), np.pad(b, padding).ravel())
    return flat[: count * width].reshape(-1, width)
