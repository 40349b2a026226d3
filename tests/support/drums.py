"""Sequences of real drum hits at known times, and the score of a detector on them."""

import functools

import numpy as np

from support.recordings import FOLDERS, recording

_FAMILIES = ("drum", "bd", "sn", "tabla", "elec")
HITS = sorted(
    path.name
    for family in _FAMILIES
    for path in FOLDERS[0].glob(f"{family}_*.flac")
    if path.stem != "drum_roll"  # many strokes, at unknown times
)
# The detector's constants were fitted to the other half, the tuning hits.
UNSEEN_HITS = HITS[1::2]
EARLY_SECONDS, LATE_SECONDS = 0.005, 0.015


@functools.cache
def hit(name, sample_rate):
    """With a peak of 1, from its first sample within 40 dB of that."""
    samples = recording(name, sample_rate)[0]
    samples = samples / np.abs(samples).max()
    return samples[np.argmax(np.abs(samples) > 0.01) :]


def drum_sequence(names, seed, sample_rate, count=40):
    """Hits 150 to 450 ms apart, with 12 dB of dynamics, each ringing to its end; their times."""
    random = np.random.default_rng(seed)
    starts = np.cumsum(random.uniform(0.15, 0.45, count) * sample_rate).astype(int)
    sound = np.zeros(starts[-1] + sample_rate // 2)
    for start in starts:
        samples = hit(random.choice(names), sample_rate)[: len(sound) - start]
        sound[start : start + len(samples)] += samples * 10 ** (random.uniform(-18, -6) / 20)
    return sound, starts / sample_rate


def f_measure(detected, true):
    lateness = np.subtract.outer(detected, true)
    found = ((lateness >= -EARLY_SECONDS) & (lateness <= LATE_SECONDS)).any(axis=0).sum()
    return 2 * found / (len(detected) + len(true))
