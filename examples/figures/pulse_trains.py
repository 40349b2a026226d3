"""Figures 5 to 7 of Brandtsegg, Saue and Lazzarini (2018): tvconv of pulses and a sine."""

from figure_tools import (
    SAMPLE_RATE,
    Signal,
    from_our_engine,
    plot_waveform,
    pulse_train,
    save_from_command_line,
    seconds,
    sine,
)
from matplotlib.figure import Figure

from crossconv.harness import run

FILTER_SAMPLES = 1024
FRAMES = 8 * FILTER_SAMPLES
TONE = sine(100, FRAMES)


def experiment(pulse_period_samples: int, partition_samples: int = 1) -> Signal:
    orchestra = f"""
    instr 1
      aPulses, aTone inch 1, 2
      aOutput tvconv aPulses, aTone, 1, 1, {partition_samples}, {FILTER_SAMPLES}
      out aOutput
    endin
    """
    pulses = pulse_train(pulse_period_samples, FRAMES)
    return from_our_engine(run(orchestra, [pulses, TONE], sample_rate=SAMPLE_RATE).audio[:, 0])


def draw() -> Figure:
    """Draw a 100 Hz sine through pulses that match, lag and lead a filter of 1024 samples."""
    titles = {
        1024: "Figure 5: a pulse every 1024 samples rebuilds the sine",
        1124: "Figure 6: a pulse every 1124 samples leaves gaps",
        924: "Figure 7: a pulse every 924 samples makes overlaps",
    }
    figure = Figure(figsize=(12, 8), layout="constrained")
    for axes, (period, title) in zip(figure.subplots(3, sharey=True), titles.items(), strict=True):
        plot_waveform(axes, experiment(period), title)
        axes.vlines(seconds(FRAMES)[::period], -2, 2, color="tab:red", linestyle=":")
    return figure


if __name__ == "__main__":
    save_from_command_line(draw, __file__)
