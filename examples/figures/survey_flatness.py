"""Measure what whitening both inputs does to the flatness of real pairs' convolution."""

import argparse
import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from scipy.signal import welch

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.level_opcodes import convolve_whitened, whiten
from support.pairs import INPUT_DB, Pair, flatness_db, random_pairs
from support.playing import RATE, level_db

AMOUNTS = (0, 0.25, 0.5, 0.75, 1)


def spread(values):
    return " / ".join(f"{value:.1f}" for value in np.percentile(values, [0, 50, 100]))


def draw(flatness):
    figure = Figure(figsize=(9, 3.2), dpi=90, layout="constrained")
    spectra, trend = figure.subplots(1, 2)
    example = Pair("guit_e_fifths.flac", "fox.wav", "cut")
    for amount in (0, 0.5, 1):
        hz, power = welch(convolve_whitened(*example.sounds(), amount), RATE, nperseg=1024)
        spectra.semilogx(hz, 10 * np.log10(power / power.mean()), label=f"amount {amount}")
    spectra.set(title="Guitar * speech", xlabel="frequency (Hz)", ylabel="dB", xlim=(50, 10000))
    spectra.legend()
    trend.plot(AMOUNTS, flatness.T, color="grey", linewidth=0.4)
    trend.plot(AMOUNTS, np.median(flatness, axis=0), color="black", linewidth=2)
    trend.set(title="All pairs, and their median", xlabel="amount", ylabel="flatness (dB)")
    return figure


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="PNG")
    options = parser.parse_args()
    pairs = [pair.sounds() for pair in random_pairs(40, seed=2)]
    flatness = np.array(
        [[flatness_db(convolve_whitened(*pair, amount)) for amount in AMOUNTS] for pair in pairs]
    )
    print("| amount | flatness | gain in flatness | change in the first input's RMS |")
    for amount, values in zip(AMOUNTS, flatness.T, strict=True):
        changes = [level_db(whiten(first, amount)) - INPUT_DB for first, _ in pairs]
        gains = values - flatness[:, 0]
        print(f"| {amount} | {spread(values)} | {spread(gains)} | {spread(changes)} |")
    if options.plot:
        draw(flatness).savefig(options.plot)


if __name__ == "__main__":
    main()
