import numpy as np
import pytest
from scipy.signal import lfilter, welch

from support import microphones
from support.level_opcodes import (
    convolve_whitened,
    distortion_db,
    loudest_db,
    perform,
    sine,
    whiten,
)
from support.pairs import flatness_db, random_pairs
from support.playing import RATE, between, level_db, noise, silence, sound


def tilt_db(samples):
    frequencies_hz, power = welch(samples, RATE)
    return 10 * np.log10(power[abs(frequencies_hz - 500) < 300].mean() / power[-40:].mean())


@pytest.mark.parametrize("amount", [0.25, 0.5, 1])
def test_the_amount_is_the_share_of_the_slope_that_goes(amount):
    dull = lfilter([1], [1, -0.8], noise(3))
    assert tilt_db(whiten(dull, amount)) == pytest.approx((1 - amount) * tilt_db(dull), abs=1)


def test_real_pairs_convolve_to_a_flatter_spectrum():
    for pair in random_pairs(6, seed=3):
        sounds = [between(each, 0, 2) for each in pair._replace(fit="looped").sounds()]
        plain, half, full = (flatness_db(convolve_whitened(*sounds, by)) for by in (0, 0.5, 1))
        assert plain < half < full, pair
        assert full > plain + 5, pair


@pytest.mark.parametrize("name", ["fox.wav", "bass_thick_c.flac", "loop_amen.flac", "bd_haus.flac"])
def test_the_level_is_kept(name):
    recording = sound(name)
    assert level_db(whiten(recording, 1)) == pytest.approx(-20, abs=2)


@pytest.mark.parametrize("amount", [0, -1, np.nan])
def test_no_amount_changes_nothing(amount):
    voice = sound("fox.wav", 1)
    assert np.array_equal(whiten(voice, amount), voice)


def test_there_is_no_delay():
    dull = lfilter([1], [1, -0.8], noise(1))
    clicked = dull.copy()
    clicked[10000] += 0.05
    difference = np.abs(whiten(clicked, 1) - whiten(dull, 1))
    assert np.flatnonzero(difference)[0] == np.argmax(difference) == 10000


def test_a_bright_sound_after_a_dull_one_is_no_blast():
    output = whiten(np.concatenate([sine(60, 1), noise(1)]), 1)
    assert loudest_db(output, 0.02) < -16
    assert np.abs(output).max() < 0.7


def test_the_noise_in_a_pause_is_not_lifted():
    output = whiten(np.concatenate([sine(200, 1), silence(3)]) + noise(4) / 300, 1)
    assert loudest_db(between(output, 1.12, 4)) < level_db(noise(4) / 300) + 3.5
    assert level_db(between(output, 3, 4)) == pytest.approx(level_db(noise(4) / 300), abs=0.5)


@pytest.mark.parametrize("frequency_hz", [50, 440, 5000])
def test_a_steady_tone_stays_clean(frequency_hz):
    assert distortion_db(whiten(sine(frequency_hz, 3), 1), frequency_hz) < -35


def test_a_jump_of_the_amount_does_not_click():
    output = whiten(sine(200, 2), np.repeat([0, 1, 0], 400))
    bends = np.abs(np.diff(output, 2))
    assert bends[RATE // 4 :].max() < 3 * np.abs(np.diff(sine(200, 2), 2)).max()


@pytest.mark.parametrize("amount", [0.45, 1])
def test_the_bands_that_ownsound_calls_noisy_are_not_lifted(amount):
    def treble_db(samples):
        frequencies_hz, power = welch(samples[-microphones.RATE :], microphones.RATE)
        return 10 * np.log10(power[frequencies_hz > 8000].sum())

    guitar = microphones.player("guit_em9.flac", 3) + microphones.hiss(3, -50)
    lines = f"""
        a1, a2, k1, k2, kNoisy1[], kNoisy2[] ownsound a1, a2
        out whiten(a1, {amount}), whiten(a1, {amount}, kNoisy1)
    """
    plain, spared = microphones.perform(lines, 2, guitar, 0 * guitar)
    assert treble_db(plain) > treble_db(guitar) + 6
    assert treble_db(spared) < treble_db(guitar) + 1


@pytest.mark.parametrize("length", [1, 16, 40])
def test_bands_without_noise_change_nothing(length):
    voice = sound("fox.wav", 1)
    output = perform(f"kNoisy[] init {length}\na1 whiten a1, 0.5, kNoisy", voice)[:, 0]
    assert np.array_equal(output, whiten(voice, 0.5))
