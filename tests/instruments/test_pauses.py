"""While one player pauses, their last sound stands in."""

import numpy as np
import pytest

from support.playing import between, level_db, noise, play, silence, tone

pytestmark = pytest.mark.parametrize("name", ["laivconv", "tvconvolver"])
SHORT = {"length_seconds": 0.2, "until_seconds": 2}
TONE = tone(440, 0.5, peak=0.14)


def test_the_last_sound_stands_in_and_not_the_noise_floor(name):
    output = play(name, np.concatenate([TONE, silence(1.5)]) + noise(2) / 30, noise(2, 1), **SHORT)
    last = between(output, 1, 2)
    power = np.abs(np.fft.rfft(last)) ** 2
    assert level_db(last) > -24
    assert power[400:480].sum() > 0.9 * power.sum()


def test_nothing_stands_in_when_both_stop(name):
    assert level_db(between(play(name, TONE, noise(0.7), silence(2), **SHORT), 1, 2)) < -100


def test_panic_forgets_the_last_sound(name):
    output = play(name, TONE, noise(2), changes=[(1, "panic", 1), (1.1, "panic", 0)], **SHORT)
    assert level_db(between(output, 0.8, 1)) > -26
    assert level_db(between(output, 1.2, 2)) < -80
