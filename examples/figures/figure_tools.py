"""Test signals, spectra, tables and the command line that the figure scripts share."""

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

Signal = NDArray[np.float64]

SAMPLE_RATE = 44100  # of every experiment in the papers
# A longer line merges into its own envelope, and takes seconds to draw.
_LONGEST_LINE_SAMPLES, _ENVELOPE_POINTS = 200_000, 2000


def seconds(frames: int) -> Signal:
    return np.arange(frames) / SAMPLE_RATE


def sine(frequency_hz: float, frames: int) -> Signal:
    return np.sin(2 * np.pi * frequency_hz * seconds(frames))


def pulse_train(period_samples: int, frames: int) -> Signal:
    return (np.arange(frames) % period_samples == 0).astype(np.float64)


def from_our_engine(output: Signal) -> Signal:
    """Refuse the output of a built-in under the same name: it is float64, and ours is float32."""
    if not np.array_equal(output, output.astype(np.float32)):
        raise RuntimeError("Csound's built-in opcode ran; is CROSSCONV_KEEP_BUILTINS set?")
    return output


def power_spectrum(signal: Signal) -> tuple[Signal, Signal]:
    """Frequencies in Hz, and the share of the Hann-windowed signal's energy at each."""
    power = np.abs(np.fft.rfft(signal * np.hanning(len(signal)))) ** 2
    return np.fft.rfftfreq(len(signal), 1 / SAMPLE_RATE), power / power.sum()


def side_lobe_db(signal: Signal, tone_hz: float, block_samples: int) -> float:
    """The strongest component over half the block rate from the tone, relative to the peak.

    The side lobes of the thesis lie at multiples of the block rate from the tone. What is
    nearer is the skirt of the slow swing in level.
    """
    frequencies_hz, power = power_spectrum(signal)
    away = np.abs(frequencies_hz - tone_hz) > SAMPLE_RATE / block_samples / 2
    return float(10 * np.log10(power[away].max() / power.max()))


def plot_waveform(axes: Axes, signal: Signal, title: str) -> None:
    times = seconds(len(signal))
    if len(signal) > _LONGEST_LINE_SAMPLES:
        starts = np.arange(0, len(signal), len(signal) // _ENVELOPE_POINTS)
        lowest, highest = np.minimum.reduceat(signal, starts), np.maximum.reduceat(signal, starts)
        axes.fill_between(times[starts], lowest, highest, color="C0", linewidth=0.7)
    else:
        axes.plot(times, signal, linewidth=0.7)
    axes.set(title=title, xlabel="time (s)", xlim=(0, len(signal) / SAMPLE_RATE))


def plot_spectrum(axes: Axes, signal: Signal, title: str) -> None:
    frequencies_hz, power = power_spectrum(signal)
    axes.plot(frequencies_hz, 10 * np.log10(power / power.max() + 1e-20), linewidth=0.7)
    axes.set(title=title, xlabel="frequency (Hz)", ylabel="dB", xlim=(0, 1000), ylim=(-90, 5))


def print_table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    for row in (heading, ["---"] * len(heading), *rows):
        print("|", " | ".join(row), "|")
    print()


def save_from_command_line(draw: Callable[[], Figure], script: str) -> None:
    parser = argparse.ArgumentParser(description=draw.__doc__)
    parser.add_argument(
        "output",
        nargs="?",
        type=Path,
        default=Path("build", "figures", f"{Path(script).stem}.png"),
        help="the image to write (default: %(default)s)",
    )
    output = parser.parse_args().output
    output.parent.mkdir(parents=True, exist_ok=True)
    draw().savefig(output)
    print(output)
