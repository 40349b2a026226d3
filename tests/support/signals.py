"""Seeded test signals."""

import numpy as np


def noise(frames, seed):
    return np.random.default_rng(seed).uniform(-1, 1, frames)


def two_noises(frames):
    return noise(frames, seed=1), noise(frames, seed=2)


def pulses(frames, values):
    """Zeros, but for `values`: {position: value}."""
    signal = np.zeros(frames)
    signal[list(values)] = list(values.values())
    return signal


def steps(frames, values):
    """Zeros at first; each of `values`, {position: value}, holds until the next."""
    signal = np.zeros(frames)
    for position, value in sorted(values.items()):
        signal[position:] = value
    return signal
