import numpy as np
import pytest

from crossconv.harness import run
from support.microphones import RATE, at_level, between
from support.playing import level_db

ORCHESTRA = """
    instr 1
    a1, a2 inch 1, 2
    aOut, a2, kLive, k2 fillpauses a1, a2, sr, sr, metro(1)
    out aOut, upsamp(kLive)
    endin
"""
SECOND = np.arange(RATE) / RATE


def strokes(*notes):
    """One a second, each as its pitch and its gain, and then a rest of 3 s."""
    played = [gain * np.sin(2 * np.pi * hz * SECOND) * 1e-4**SECOND for hz, gain in notes]
    return np.pad(np.concatenate(played), (0, 3 * RATE))


def filled(sound):
    other = at_level(np.random.default_rng(1).normal(size=len(sound)), -20)
    played = run(ORCHESTRA, [sound, other], sample_rate=RATE, input_channels=2, output_channels=2)
    return played.audio.T


def test_soft_strokes_after_loud_ones_pause_as_late_as_those():
    _, live = filled(strokes(*[(440, 0.5)] * 3, *[(440, 0.05)] * 3))
    loud, soft = (between(live, start, start + 1).mean() for start in (2, 4))
    assert 0.3 < loud < 0.8
    assert soft == pytest.approx(loud, abs=0.01)


def test_a_much_softer_stroke_turns_the_earlier_ones_down():
    loud, soft = (filled(strokes((440, 0.2), (440, 0.2), (880, gain)))[0] for gain in (0.2, 0.02))
    assert level_db(between(loud, 4, 6)) > -35
    assert level_db(between(10 * soft - loud, 4, 6)) < level_db(between(loud, 4, 6)) - 20
