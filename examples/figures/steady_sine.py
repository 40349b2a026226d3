"""Figures 5.13 and 5.14 of Bardoz and Myhre (2013): laivconv keeps a sine free of side lobes."""

from figure_tools import (
    SAMPLE_RATE,
    Signal,
    plot_spectrum,
    plot_waveform,
    save_from_command_line,
    side_lobe_db,
    sine,
)
from matplotlib.figure import Figure

from crossconv.harness import run

TONE_HZ = 440
BLOCK_SAMPLES = 512
TONE = sine(TONE_HZ, 600 * BLOCK_SAMPLES)


def experiment(max_blocks: int) -> Signal:
    orchestra = f"""
    instr 1
      aTone inch 1
      aOutput laivconv aTone, aTone, {BLOCK_SAMPLES}, {max_blocks}, 10
      out aOutput
    endin
    """
    return run(orchestra, [TONE], sample_rate=SAMPLE_RATE, input_channels=1).audio[:, 0]


def settled(output: Signal, max_blocks: int) -> Signal:
    """The output from the second event on, when every segment overlaps the tail of another."""
    return output[(max_blocks + 1) * BLOCK_SAMPLES :]


def draw() -> Figure:
    """Draw a 440 Hz sine through itself, in segments of 100 and of 50 blocks."""
    figure = Figure(figsize=(14, 7), layout="constrained")
    rows = figure.subplots(2, 3)
    for (detail, whole, spectrum), max_blocks in zip(rows, (100, 50), strict=True):
        output = experiment(max_blocks)
        steady = settled(output, max_blocks)
        plot_waveform(detail, steady[: 2 * BLOCK_SAMPLES], f"{max_blocks} blocks: still a sine")
        plot_waveform(whole, output, "The level swings once per segment")
        lobe_db = side_lobe_db(steady, TONE_HZ, BLOCK_SAMPLES)
        plot_spectrum(spectrum, steady, f"No side lobe above {lobe_db:.0f} dB")
    return figure


if __name__ == "__main__":
    save_from_command_line(draw, __file__)
