"""Short synthetic rooms as files, for the tests of the hybridverb instrument."""

import functools

import numpy as np

from support.playing import RATE
from support.scratch import scratch_wav


@functools.cache
def small_room(channels=1, seed=0):
    """The path of a direct sound and 0.3 s of noise that falls 60 dB in 0.4 s."""
    seconds = np.arange(round(0.3 * RATE))[:, None] / RATE
    noise = np.random.default_rng(seed).normal(0, 0.05, (len(seconds), channels))
    response = noise * 10 ** (-3 * seconds / 0.4)
    response[0] = 0.5
    return scratch_wav(response, RATE, f"room_{channels}_{seed}")
