"""Figure 3 of Brandtsegg, Saue and Lazzarini (2018): liveconv changes response while it sounds."""

from typing import NamedTuple

import numpy as np
from figure_tools import (
    SAMPLE_RATE,
    Signal,
    from_our_engine,
    plot_waveform,
    pulse_train,
    save_from_command_line,
    sine,
)
from matplotlib.figure import Figure

from crossconv.harness import Performance

PARTITION_SAMPLES = 256
# The paper switches at 1 s; a response can only change on the next partition border.
SWITCH_FRAME = -(-SAMPLE_RATE // PARTITION_SAMPLES) * PARTITION_SAMPLES
FRAMES = 4 * SWITCH_FRAME
RESPONSE_A = sine(60, round(1.5 * SAMPLE_RATE))
RESPONSE_B = sine(10, len(RESPONSE_A))
PULSES = pulse_train(round(0.3 * SAMPLE_RATE), FRAMES)

ORCHESTRA = f"""
instr 1
  aInput inch 1
  kUpdate chnget "update"
  aOutput liveconv aInput, 1, {PARTITION_SAMPLES}, kUpdate, 0
  out aOutput
endin
"""


class Panels(NamedTuple):
    before_through_a: Signal
    after_through_b: Signal
    replaced: Signal


def play(signal: Signal, responses_by_frame: dict[int, Signal]) -> Signal:
    """Run liveconv on one table, writing each response into it a partition at a time.

    At the switch the end of A is still unread, so B must not be copied over it at once.
    """
    output = np.empty(len(signal))
    with Performance(
        ORCHESTRA,
        sample_rate=SAMPLE_RATE,
        ksmps=PARTITION_SAMPLES,
        input_channels=1,
        tables={1: np.zeros(len(RESPONSE_A))},
    ) as performance:
        table = performance.table(1)
        for frame in range(0, len(signal), PARTITION_SAMPLES):
            for start, response in responses_by_frame.items():
                if frame >= start:
                    due = slice(frame - start, frame - start + PARTITION_SAMPLES)
                    table[due] = response[due]
            performance.set_control("update", float(frame in responses_by_frame))
            period = slice(frame, frame + PARTITION_SAMPLES)
            output[period] = performance.process(signal[period, np.newaxis])[:, 0]
    return from_our_engine(output)


def experiment() -> Panels:
    before = np.arange(FRAMES) < SWITCH_FRAME
    return Panels(
        before_through_a=play(PULSES * before, {0: RESPONSE_A}),
        after_through_b=play(PULSES * ~before, {0: RESPONSE_B}),
        replaced=play(PULSES, {0: RESPONSE_A, SWITCH_FRAME: RESPONSE_B}),
    )


def draw() -> Figure:
    """Draw pulses through one response, through another, and through a replacement at 1 s."""
    titles = (
        "Pulses before 1 s through A (60 Hz)",
        "Pulses after 1 s through B (10 Hz)",
        "All pulses, A replaced by B at 1 s: the sum of the two above",
    )
    figure = Figure(figsize=(12, 8), layout="constrained")
    for axes, panel, title in zip(figure.subplots(3), experiment(), titles, strict=True):
        plot_waveform(axes, panel, title)
        axes.axvline(SWITCH_FRAME / SAMPLE_RATE, color="tab:red", linestyle=":")
    return figure


if __name__ == "__main__":
    save_from_command_line(draw, __file__)
