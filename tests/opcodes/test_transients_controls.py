"""Each control of `transients` does what it says, whatever the host's settings."""

import numpy as np
import pytest

from crossconv import onsets
from crossconv.harness import run

RATE = 48000


def bursts(*hits, sample_rate=RATE):
    """A second with noise bursts at (seconds, peak in dB), each falling 60 dB in 35 ms."""
    sound = np.zeros(sample_rate)
    time = np.arange(sample_rate // 20) / sample_rate
    burst = np.random.default_rng(0).uniform(-1, 1, len(time)) * np.exp(-time / 0.005)
    for seconds, peak_db in hits:
        sound[round(seconds * sample_rate) :][: len(burst)] += burst * 10 ** (peak_db / 20)
    return sound


def at(*seconds):
    return pytest.approx(np.add(seconds, 0.003), abs=0.003)


def test_a_long_release_hides_a_quieter_hit():
    sound = bursts((0.1, -6), (0.4, -16))
    assert onsets(sound, RATE, release_seconds=0.1) == at(0.1, 0.4)
    assert onsets(sound, RATE, release_seconds=1) == at(0.1)


def test_the_threshold_is_the_jump_that_counts():
    sound = np.random.default_rng(0).normal(0, 0.02, RATE)
    sound[RATE // 2 :] *= 4  # 12 dB
    assert onsets(sound, RATE, threshold_db=9) == at(0, 0.5)
    assert onsets(sound, RATE, threshold_db=18) == at(0)


def test_the_low_threshold_is_the_peak_that_counts():
    sound = bursts((0.1, -33), (0.7, -27))
    assert onsets(sound, RATE, low_threshold_db=-36) == at(0.1, 0.7)
    assert onsets(sound, RATE, low_threshold_db=-30) == at(0.7)


def test_the_minimum_time_counts_from_the_last_transient():
    sound = bursts(*((seconds, -6) for seconds in (0.1, 0.2, 0.3, 0.4, 0.5)))
    assert onsets(sound, RATE) == at(0.1, 0.2, 0.3, 0.4, 0.5)
    assert onsets(sound, RATE, min_time_seconds=0.25) == at(0.1, 0.4)


@pytest.mark.parametrize("sample_rate", [8000, 22050, 44100, 96000, 192000])
def test_any_sample_rate(sample_rate):
    sound = bursts((0.1, -6), (0.4, -16), (0.8, -30), sample_rate=sample_rate)
    assert onsets(sound, sample_rate) == at(0.1, 0.4, 0.8)


def triggers(body, sound, **settings):
    result = run(f"instr 1\nasig inch 1\n{body}\nendin", [sound], **settings)
    return np.flatnonzero(result.audio[:, 0]), result.messages


IN_PLACE = "asig transients asig\nout asig"
HITS = bursts((0.1, -6), (0.4, -16), (0.9, -56))


@pytest.mark.parametrize(("ksmps", "zero_dbfs"), [(1, 1), (37, 32768), (1000, 1)])
def test_any_ksmps_and_0dbfs_give_the_same_samples(ksmps, zero_dbfs):
    expected = np.round(onsets(HITS, RATE) * RATE)
    settings = {"ksmps": ksmps, "zero_dbfs": zero_dbfs}
    assert len(expected) == 2
    assert np.array_equal(triggers(IN_PLACE, HITS, **settings)[0], expected)
    periods = triggers("ktrig transients asig\nout upsamp(ktrig)", HITS, **settings)[0] // ksmps
    assert np.array_equal(np.unique(periods), expected // ksmps)


def test_a_note_hears_only_its_own_samples():
    settings = {"score": "i 1 0.3 0.5", "options": ["--sample-accurate"], "ksmps": 1000}
    assert triggers(IN_PLACE, HITS, **settings)[0] / RATE == at(0.4)


def test_it_needs_nothing_after_the_trigger():
    times = onsets(HITS, RATE)
    assert np.array_equal(onsets(HITS[: round(times[-1] * RATE) + 1], RATE), times)


def test_non_finite_samples_count_as_zero():
    sound = HITS.copy()
    sound[[100, 200]] = np.nan, np.inf
    found, messages = triggers(IN_PLACE, sound)
    assert found / RATE == at(0.1, 0.4)
    assert messages.count("non-finite") == 1
