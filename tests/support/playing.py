"""Play the instruments, and measure what comes out."""

import functools
import json
from contextlib import closing
from itertools import chain, repeat

import numpy as np

from crossconv.core.locations import instrument_dir
from crossconv.instrument import Instrument
from support.recordings import recording

RATE = 22050  # half the work of a studio rate, and nothing here depends on the top octave
CONVOLVERS = ("laivconv", "liveconvolver", "tvconvolver", "dynconvolver")


@functools.cache
def instrument(name):
    """Read once for all tests, its includes too."""
    return Instrument(name)


def settings(name, with_presets):
    """The controls of each preset that the instrument comes with, or only the defaults."""
    if not with_presets:
        return {"": {}}
    presets = json.loads((instrument_dir() / f"{name}.snaps").read_text())
    return {f", {title}": controls for title, controls in presets.items()}


def play(name, *sounds, changes=(), until_seconds=None, **controls):
    """The mean of left and right, which the stereo width leaves alone.

    It has its whole tail, unless `until_seconds` saves the time that this takes.
    """
    settings = {"sample_rate": RATE, "controls": controls, "changes": changes}
    if until_seconds is None:
        return instrument(name).render(*sounds, **settings).mean(axis=1)
    endless = [chain([samples], repeat(silence(1))) for samples in sounds]
    output = silence(0)
    with closing(instrument(name).stream(endless, **settings)) as blocks:
        while len(output) < until_seconds * RATE:
            output = np.append(output, next(blocks).mean(axis=1))
    return between(output, 0, until_seconds)


def level_db(samples):
    return 10 * np.log10(np.mean(np.square(samples)) + 1e-30)


def strongest_hz(samples):
    return np.abs(np.fft.rfft(samples * np.hanning(len(samples)), RATE)).argmax()


def sound(name, seconds=3.0, rms_db=-20):
    """The start of a real recording, at a known level."""
    samples = between(recording(name, RATE)[0], 0, seconds)
    return samples * 10 ** ((rms_db - level_db(samples)) / 20)


def noise(seconds, seed=0):
    """At -20 dBFS."""
    return np.random.default_rng(seed).normal(0, 0.1, round(seconds * RATE))


def tone(hz, seconds, peak=0.1):
    return peak * np.sin(2 * np.pi * hz * np.arange(round(seconds * RATE)) / RATE)


def silence(seconds):
    return np.zeros(round(seconds * RATE))


def between(samples, start_seconds, end_seconds):
    return samples[round(start_seconds * RATE) : round(end_seconds * RATE)]


def bars(performance, layer):
    """The heights in one layer of a picture, to the 90 steps that its channel has."""
    letters = performance.get_text(layer).partition("|")[2]
    return (np.frombuffer(letters.encode(), np.uint8) - ord("#")) / 90
