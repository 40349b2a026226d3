"""The ways of keeping and dropping blocks that Bardoz and Myhre (2013) compare, in numpy.

A process is a run of consecutive blocks, the same in both inputs. In each step it multiplies
its first block of one input by its last of the other, its second by its last but one, and so on.
A policy takes one transient flag per block and yields the processes of each step, oldest first.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from figure_tools import Signal


def sliding_window(transients: Sequence[bool], max_blocks: int) -> Iterator[list[range]]:
    """Version 1 (section 4.2): always the newest blocks, whatever the transients."""
    for step in range(len(transients)):
        yield [range(max(0, step + 1 - max_blocks), step + 1)]


def throw_all(transients: Sequence[bool], max_blocks: int) -> Iterator[list[range]]:
    """The choice of the thesis (4.4.1): every closed process drops a block per step."""
    closed: list[range] = []
    active = range(0)
    for step, transient in enumerate(transients):
        if transient or len(active) == max_blocks:
            closed, active = [*closed, active], range(step, step)
        closed = [process[1:] for process in closed if len(process) > 1]
        active = range(active.start, step + 1)
        yield [*closed, active]


def throw_last(transients: Sequence[bool], max_blocks: int) -> Iterator[list[range]]:
    """Section 4.4.2: only the oldest closed process drops a block; the others wait unchanged."""
    closed: list[range] = []
    active = range(0)
    for step, transient in enumerate(transients):
        if transient and active:
            closed, active = [*closed, active], range(step, step)
        if closed:
            closed = [process for process in (closed[0][1:], *closed[1:]) if process]
        active = range(active.start, step + 1)[-max_blocks:]
        yield [*closed, active]


def two_proc(transients: Sequence[bool], max_blocks: int) -> Iterator[list[range]]:
    """Section 4.4.3: a transient appends the active process to the single closed one."""
    active_start = 0
    for step, transient in enumerate(transients):
        if transient:
            active_start = step
        oldest = max(0, step + 1 - max_blocks)
        closed = range(oldest, active_start)
        active = range(max(oldest, active_start), step + 1)
        yield [closed, active] if closed else [active]


def convolve(
    first: Signal, second: Signal, steps: Sequence[list[range]], block_samples: int
) -> Signal:
    """Sum each step's block products, divide by their number and overlap-add, with no delay."""
    first_spectra, second_spectra = (
        np.fft.rfft(signal.reshape(len(steps), block_samples), 2 * block_samples)
        for signal in (first, second)
    )
    output = np.zeros(len(first) + block_samples)
    for step, processes in enumerate(steps):
        spans = [slice(process.start, process.stop) for process in processes]
        total = sum((first_spectra[span] * second_spectra[span][::-1]).sum(0) for span in spans)
        pairs = sum(len(process) for process in processes)
        start = step * block_samples
        output[start : start + 2 * block_samples] += np.fft.irfft(total) / pairs
    return output[: len(first)]
