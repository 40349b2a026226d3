"""Seeded pairs of real recordings, and the measures that the level stage is held to."""

import functools
from typing import NamedTuple

import numpy as np
from scipy.signal import welch

from support.playing import RATE, between, level_db
from support.recordings import FOLDERS, recording

INPUT_DB = -20
LONGEST_SECONDS = 8
LOOP_SECONDS = 4
_SUFFIXES = (".wav", ".aif", ".aiff", ".flac", ".ogg")
_SHORTEST_SECONDS = 0.015  # what is shorter is one cycle for an oscillator's table
FITS = ("as they are", "cut", "looped")


class Pair(NamedTuple):
    first: str
    second: str
    fit: str

    def sounds(self):
        """Both at INPUT_DB, after any cutting or looping to a common length."""
        sounds = [_start_of(self.first), _start_of(self.second)]
        if self.fit == "cut":
            sounds = [sound[: min(map(len, sounds))] for sound in sounds]
        if self.fit == "looped":
            sounds = [np.resize(sound, LOOP_SECONDS * RATE) for sound in sounds]
        return [sound * 10 ** ((INPUT_DB - level_db(sound)) / 20) for sound in sounds]

    def __str__(self):
        return f"{self.first} * {self.second}, {self.fit}"


@functools.cache
def _start_of(name):
    return between(recording(name, RATE)[0], 0, LONGEST_SECONDS)


def random_pairs(count, seed):
    """The three fits take turns, and every seventh pair is a sound with itself."""
    files = {path.name.removesuffix(".gz") for folder in FOLDERS for path in folder.iterdir()}
    names = sorted(name for name in files if name.endswith(_SUFFIXES))
    random = np.random.default_rng(seed)
    pairs = []
    while len(pairs) < count:
        first, second = map(str, random.choice(names, 2))
        pair = Pair(first, first if len(pairs) % 7 == 0 else second, FITS[len(pairs) % 3])
        is_sound = min(len(_start_of(name)) for name in pair[:2]) >= _SHORTEST_SECONDS * RATE
        if is_sound and all(sound.any() for sound in pair.sounds()):
            pairs.append(pair)
    return pairs


def flatness_db(samples):
    """The geometric over the arithmetic mean of the power spectrum, from 50 Hz to 10 kHz."""
    frequencies_hz, power = welch(samples, RATE, nperseg=1024)
    power = power[(frequencies_hz >= 50) & (frequencies_hz <= 10000)]
    return 10 * np.mean(np.log10(power / power.mean()))
