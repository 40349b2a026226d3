"""What microphones deliver, and what ownsound makes of it."""

from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from crossconv.harness import run
from support.recordings import recording

RATE = 48000
BANDS = 16


class Heard(NamedTuple):
    """Each has a row for each input, and a column for each sample."""

    own: np.ndarray
    plays: np.ndarray


def at_level(samples, level_db):
    return samples * 10 ** (level_db / 20) / np.sqrt(np.mean(samples**2))


def player(name, seconds, level_db=-20, rate=RATE):
    return at_level(np.resize(recording(name, rate)[0], round(seconds * rate)), level_db)


def hiss(seconds, level_db, seed=0, rate=RATE):
    white = np.random.default_rng(seed).standard_normal(round(seconds * rate))
    return at_level(lfilter([1], [1, -0.9], white), level_db)


def between(samples, start_seconds, end_seconds):
    return samples[round(start_seconds * RATE) : round(end_seconds * RATE)]


def until(samples, seconds, rate=RATE):
    return samples * (np.arange(len(samples)) < seconds * rate)


def spill(samples, gain_db, seconds=0.005, rate=RATE):
    """A delayed copy. The delay need not be a whole number of samples."""
    size = 2 * len(samples)
    turn = np.exp(-2j * np.pi * np.fft.rfftfreq(size, 1 / rate) * seconds)
    return np.fft.irfft(np.fft.rfft(samples, size) * turn)[: len(samples)] * 10 ** (gain_db / 20)


def perform(lines, channels, first, second, **settings):
    orchestra = f"instr 1\na1, a2 inch 1, 2\n{lines}\nendin"
    settings = {"sample_rate": RATE, "ksmps": 32, "input_channels": 2} | settings
    return run(orchestra, [first, second], output_channels=channels, **settings).audio.T


def ownsound(first, second, **settings):
    lines = """
        a1, a2, k1, k2 ownsound a1, a2
        out a1, a2, upsamp(k1 * 0dbfs), upsamp(k2 * 0dbfs)
    """
    audio = perform(lines, 4, first, second, **settings)
    return Heard(audio[:2], audio[2:])


def noisiness(first, second):
    """Of the first input, a row for each band."""
    bands = ", ".join(f"upsamp(kNoisy1[{band}])" for band in range(BANDS))
    lines = f"a1, a2, k1, k2, kNoisy1[], kNoisy2[] ownsound a1, a2\nout {bands}"
    return perform(lines, BANDS, first, second)
