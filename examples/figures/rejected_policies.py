"""Why Bardoz and Myhre (2013) chose ThrowAll: sections 6.2.3, 6.4.2 and 6.4.3, in numpy."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from figure_tools import (
    SAMPLE_RATE,
    Signal,
    plot_spectrum,
    power_spectrum,
    save_from_command_line,
    sine,
)
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from segment_policies import convolve, sliding_window, throw_all, throw_last, two_proc

Policy = Callable[[Sequence[bool], int], Iterator[list[range]]]

TONE_HZ = 440


def two_sines(policy: Policy) -> Signal:
    """The same sine on both inputs, no transients: 100 blocks of 512, once the segment is full."""
    block_samples, max_blocks, blocks = 512, 100, 500
    tone = sine(TONE_HZ, blocks * block_samples)
    steps = list(policy([False] * blocks, max_blocks))
    return convolve(tone, tone, steps, block_samples)[max_blocks * block_samples :]


def drum_and_sine(policy: Policy, block_samples: int) -> Signal:
    """A long stroke and then a fill, through a sine; the part from the fill on."""
    stroke_blocks = [200, *[20] * 10]
    envelope = np.concatenate(
        [np.exp(-np.linspace(0, 3, blocks * block_samples)) for blocks in stroke_blocks]
    )
    drum = envelope * np.random.default_rng(2013).uniform(-1, 1, len(envelope))
    transients = [block == 0 for blocks in stroke_blocks for block in range(blocks)]
    steps = list(policy(transients, 200))
    output = convolve(drum, sine(TONE_HZ, len(drum)), steps, block_samples)
    return output[stroke_blocks[0] * block_samples :]


def buzz_share(signal: Signal, fundamental_hz: float) -> float:
    """The share of the energy within 3 Hz of a harmonic of the fundamental."""
    frequencies_hz, power = power_spectrum(signal)
    nearest_hz = np.round(frequencies_hz / fundamental_hz) * fundamental_hz
    return float(power[np.abs(frequencies_hz - nearest_hz) < 3].sum())


def steady_beat(policy: Policy) -> list[list[range]]:
    """The processes of each step under a transient every 25 blocks, with 100 blocks at most."""
    return list(policy([block % 25 == 0 for block in range(250)], 100))


def plot_positions(axes: Axes, policy: Policy, title: str) -> None:
    points = [
        (step, (process[0] + process[-1]) / 2, len(process))
        for step, processes in enumerate(steady_beat(policy))
        for process in processes
    ]
    steps, centres, pairs = np.transpose(points)
    axes.scatter(steps, centres, s=pairs / 3, linewidths=0)
    axes.set(title=title, xlabel="output block", ylabel="middle input block (area: pairs)")


def draw() -> Figure:
    """Draw each policy that the thesis rejected beside ThrowAll on the same input."""
    figure = Figure(figsize=(12, 10), layout="constrained")
    lobes, buzz, jumps = figure.subplots(3, 2, sharey="row")
    plot_spectrum(lobes[0], two_sines(sliding_window), "Sliding window: side lobes, two sines")
    plot_spectrum(lobes[1], two_sines(throw_all), "ThrowAll: 440 Hz alone")
    buzz_hz = SAMPLE_RATE / 256
    titles = {throw_last: "ThrowLast", throw_all: "ThrowAll"}
    for axes, (policy, title) in zip(buzz, titles.items(), strict=True):
        output = drum_and_sine(policy, 256)
        share = buzz_share(output, buzz_hz)
        plot_spectrum(
            axes, output, f"{title}: {share:.0%} of the energy is a {buzz_hz:.0f} Hz buzz"
        )
        axes.set_xticks(np.round(buzz_hz * np.arange(6)))
    plot_positions(jumps[0], two_proc, "TwoProc: the old process jumps, and dominates")
    plot_positions(jumps[1], throw_all, "ThrowAll: every event runs smoothly to its end")
    return figure


if __name__ == "__main__":
    save_from_command_line(draw, __file__)
