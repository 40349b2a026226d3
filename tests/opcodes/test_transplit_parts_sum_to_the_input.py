"""`transplit` divides its input by the envelope that its page describes."""

import numpy as np
import pytest

from crossconv.harness import run
from support.drums import UNSEEN_HITS, drum_sequence
from support.nulling import assert_nulls

RATE = 48000


def split(arguments, *inputs, **settings):
    orchestra = f"""instr 1
        asig inch 1
        atrig inch 2
        asig, atrig transplit asig, {arguments}
        out asig, atrig
    endin"""
    return run(orchestra, inputs, output_channels=2, **settings).audio.T


def pulses(*samples):
    return np.isin(np.arange(RATE // 2), samples).astype(float)


def test_real_hits_are_split_at_their_attacks():
    sound, times = drum_sequence(UNSEEN_HITS, 0, RATE, count=10)
    transient, sustained = split("transients:a(asig)", sound)
    assert_nulls(transient + sustained, sound, -280)
    since_hit = np.arange(len(sound)) / RATE - times[:, np.newaxis]
    attacks = ((since_hit > 0.015) & (since_hit < 0.03)).any(axis=0)
    rings = ~((since_hit >= 0) & (since_hit < 0.1)).any(axis=0)
    assert np.sum(sustained[attacks] ** 2) < 0.1 * np.sum(sound[attacks] ** 2)
    assert not transient[rings].any()


@pytest.mark.parametrize(("ksmps", "zero_dbfs"), [(1, 1), (37, 32768)])
@pytest.mark.parametrize(
    ("times", "attack", "hold", "decay"),
    [("", 48, 1440, 2400), (", 0.1, 0.2, 0.01", 480, 4800, 9600)],
)
def test_the_envelope_has_its_times(times, attack, hold, decay, ksmps, zero_dbfs):
    ones = np.ones(RATE // 2)
    envelope, _ = split("atrig" + times, ones, pulses(1000), ksmps=ksmps, zero_dbfs=zero_dbfs)
    ramp = np.interp(np.arange(len(ones)), np.cumsum([999, attack, hold, decay]), [0, 1, 1, 0])
    assert envelope == pytest.approx(3 * ramp**2 - 2 * ramp**3, abs=1e-3)


def test_a_trigger_during_the_decay_opens_it_without_a_jump():
    envelope, _ = split("downsamp(atrig), 0.01, 0.1, 0.01", np.ones(RATE // 2), pulses(0, 3200))
    assert envelope[3199] < 0.6
    assert envelope[3700] == 1
    assert np.abs(np.diff(envelope)).max() < 1.51 / 480


def test_a_note_is_silent_outside_its_own_samples():
    settings = {"score": "i 1 0.01 0.1", "options": ["--sample-accurate"], "ksmps": 1000}
    parts = split("1", np.ones(RATE // 2), **settings)
    assert np.array_equal(np.flatnonzero(parts.sum(axis=0)), np.arange(480, 5280))


def test_non_finite_samples_count_as_zero():
    assert split("1", [1, np.nan, -np.inf, 1]).sum(axis=0) == pytest.approx([1, 0, 0, 1])
