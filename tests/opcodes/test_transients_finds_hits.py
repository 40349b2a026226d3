"""The detector finds real hits that it was not fitted to, and nothing in steady sounds."""

import numpy as np
import pytest
from scipy.signal import lfilter

from crossconv import onsets
from support.drums import UNSEEN_HITS, drum_sequence, f_measure

RATE = 44100
TIME = np.arange(3 * RATE) / RATE


@pytest.mark.parametrize("sample_rate", [44100, 48000])
def test_f_is_095_on_unseen_hits(sample_rate):
    sequences = (drum_sequence(UNSEEN_HITS, sample_rate + n, sample_rate) for n in range(10))
    scores = [f_measure(onsets(sound, sample_rate), true) for sound, true in sequences]
    assert np.mean(scores) >= 0.95


def test_the_score_counts_misses_and_false_alarms():
    assert f_measure([0.996, 2.014, 3.016, 3.994], [1, 2, 3, 4]) == 0.5
    assert f_measure([1.001, 1.002, 5], [1]) == 0.5


def tone(hz, harmonics, vibrato_semitones=0):
    pitch = hz * 2 ** (vibrato_semitones / 12 * np.sin(2 * np.pi * 5.5 * TIME))
    phase = 2 * np.pi * np.cumsum(pitch) / RATE
    return sum(np.sin(n * phase) / n for n in range(1, harmonics + 1))


def noise(pole):
    return lfilter([1], [1, -pole], np.random.default_rng(7).normal(size=5 * len(TIME)))


STEADY = {
    "low sine": lambda: tone(40, 1),
    "high sine": lambda: tone(5000, 1),
    "bass sawtooth": lambda: tone(49, 60),
    "sine with vibrato": lambda: tone(700, 1, 1),
    "sawtooth with vibrato": lambda: tone(262, 30, 1),
    "chord": lambda: tone(196, 10) + tone(247, 10) + tone(294, 10),
    "tremolo": lambda: tone(330, 5) * (1 + 0.4 * np.sin(2 * np.pi * 5 * TIME)),
    "white noise": lambda: noise(0),
    "brown noise": lambda: noise(0.99),
}


@pytest.mark.parametrize("name", STEADY)
def test_a_steady_sound_has_one_onset(name):
    sound = STEADY[name]()
    assert onsets(0.1 * sound / sound.std(), RATE) == pytest.approx([0], abs=0.015)


def test_silence_has_none():
    assert not onsets(np.zeros(RATE), RATE).size
