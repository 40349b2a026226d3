"""Play the instruments, and measure what comes out."""

import numpy as np

from crossconv.instrument import Instrument
from support.recordings import recording

RATE = 22050  # half the work of a studio rate, and nothing here depends on the top octave
CONVOLVERS = ("laivconv", "liveconvolver", "tvconvolver", "dynconvolver")


def play(name, *sounds, changes=(), **controls):
    """The mean of left and right, which the stereo width leaves alone; tail included."""
    stereo = Instrument(name).render(*sounds, sample_rate=RATE, controls=controls, changes=changes)
    return stereo.mean(axis=1)


def level_db(samples):
    return 10 * np.log10(np.mean(np.square(samples)) + 1e-30)


def sound(name, seconds=3.0, rms_db=-20):
    """The start of a real recording, at a known level."""
    samples = between(recording(name, RATE)[0], 0, seconds)
    return samples * 10 ** ((rms_db - level_db(samples)) / 20)


def noise(seconds, seed=0):
    """At -20 dBFS."""
    return np.random.default_rng(seed).normal(0, 0.1, round(seconds * RATE))


def silence(seconds):
    return np.zeros(round(seconds * RATE))


def between(samples, start_seconds, end_seconds):
    return samples[round(start_seconds * RATE) : round(end_seconds * RATE)]
