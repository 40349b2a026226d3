"""Measure the instruments' level on random pairs of real recordings."""

import argparse
import sys
from pathlib import Path

import numpy as np

from crossconv.instrument import Instrument

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.pairs import FITS, INPUT_DB, random_pairs
from support.playing import CONVOLVERS, RATE, level_db, settings
from support.stage import RATE as STAGE_RATE
from support.stage import hiss

TOLERANCE_DB = 5


def measure(instrument, pair, noise_db, controls):
    """The RMS while the inputs last, of the whole file and while the first lasts; the peak."""
    sounds = pair.sounds()
    output = instrument.render(*sounds, sample_rate=RATE, controls=controls)
    if noise_db is not None:
        inputs = hiss(len(output) / STAGE_RATE, noise_db)
        for noise, sound in zip(inputs, sounds, strict=True):
            noise[: len(sound)] += sound
        output = instrument.render(*inputs, sample_rate=RATE, controls=controls)[: len(output)]
    spans = max(map(len, sounds)), len(output), len(sounds[0])
    return *(level_db(output[:frames]) for frames in spans), np.abs(output).max()


def spread(levels_db):
    return " / ".join(f"{level:.1f}" for level in np.percentile(levels_db, [0, 5, 50, 95, 100]))


def report(name, pairs, noise_db, title, controls):
    instrument = Instrument(name)
    results = np.array([measure(instrument, pair, noise_db, controls) for pair in pairs])
    misses = (np.abs(results[:, :2] - INPUT_DB) > TOLERANCE_DB).any(axis=1)
    for fit in FITS:
        chosen = np.array([pair.fit == fit for pair in pairs])
        during, whole, _, peaks = results[chosen].T
        print(
            f"| `{name}`{title} | {fit} | {np.sum(~misses[chosen])} of {chosen.sum()} |"
            f" {spread(during)} | {spread(whole)} | {peaks.max():.2f} |"
        )
    for index in np.flatnonzero(misses):
        seconds = " and ".join(f"{len(sound) / RATE:.2f}" for sound in pairs[index].sounds())
        during, whole, first, _ = results[index]
        print(f"    miss: {pairs[index]} ({seconds} s): {during:.1f}, {whole:.1f}", end="")
        print(f"; {first:.1f} while the first lasts", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instruments", nargs="*", default=CONVOLVERS)
    parser.add_argument("--pairs", type=int, default=150)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--noise", type=float, metavar="DBFS", help="hiss in both inputs")
    parser.add_argument("--presets", action="store_true", help="each preset in turn")
    options = parser.parse_args()
    pairs = random_pairs(options.pairs, options.seed)
    print("| instrument | files | within 5 dB | while the inputs last | whole file | peak |")
    for name in options.instruments:
        for title, controls in settings(name, options.presets).items():
            report(name, pairs, options.noise, title, controls)


if __name__ == "__main__":
    main()
