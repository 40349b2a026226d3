import numpy as np
import pytest

from support.level_opcodes import distortion_db, peaklimit, perform, sine
from support.playing import RATE, noise, sound

CEILING = 10 ** (-1 / 20)


@pytest.mark.parametrize("ksmps", [1, 32, 200])
@pytest.mark.parametrize("gain", [10, 1e6])
def test_both_channels_get_one_gain_and_stay_under_the_ceiling(ksmps, gain):
    inputs = gain * np.stack([sound("loop_amen.flac", 0.5), noise(0.5) / 10], axis=1) + 1e-9
    output = peaklimit(*inputs.T, ksmps=ksmps)
    assert np.abs(output).max() == pytest.approx(CEILING, abs=1e-9)
    np.testing.assert_allclose(*(output / inputs).T, rtol=1e-6)


def test_what_is_under_the_ceiling_passes_unchanged_and_undelayed():
    left, right = noise(1), noise(1, seed=1)
    assert np.array_equal(peaklimit(left, right).T, [left, right])


def test_a_limited_bass_note_is_not_distorted():
    bass = 30 * sine(30, 2)
    assert distortion_db(peaklimit(bass, bass)[:, 0], 30) < -60


def test_the_gain_ramps_down_ahead_of_a_peak_and_returns_in_irelease():
    left, right = np.zeros(RATE), np.full(RATE, 0.1)
    left[3231] = 1  # the last sample of its period
    gains = perform("a1, a2 peaklimit a1, a2, -6.0206, 0.2", left, right)[:, 1] / right
    assert gains[3231] == pytest.approx(0.5)
    assert np.abs(np.diff(gains)).max() < 0.05
    assert 1 - gains[3231 + round(0.225 * RATE)] == pytest.approx(0.5 / np.e, rel=0.01)
