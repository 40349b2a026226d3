import numpy as np
import pytest
from scipy.signal import butter, sosfilt, welch

from support.level_opcodes import perform, sine
from support.nulling import assert_nulls
from support.playing import RATE, between, level_db, noise, silence, sound

LINE = "a1 sharedpeaks a1, a2, a3, k1"
SHARED = sine(440, 2) + noise(2, seed=1) / 10


def sharedpeaks(wet, first, second, amount=1, **settings):
    return perform(LINE, wet, first, second, controls={"k": amount}, **settings)[:, 0]


@pytest.mark.parametrize("amount", [0.5, 1, 7])
@pytest.mark.parametrize("hz", [60, 443, 7000])
def test_a_shared_tone_is_cut_by_18_db_times_the_amount(hz, amount):
    tone = sine(hz, 2)
    output = sharedpeaks(tone, tone, tone, amount)
    assert level_db(output[RATE:]) == pytest.approx(-20 - 18 * min(amount, 1), abs=0.5)


def test_only_the_shared_peaks_are_cut():
    both, wet = sine(440, 4) + sine(3000, 4), noise(4)
    output = sharedpeaks(wet, both + sine(1000, 4), both + sine(1700, 4))
    before, after = (welch(each[RATE:], RATE, nperseg=RATE // 2)[1] for each in (wet, output))
    gains_db = np.repeat(10 * np.log10(after / before), 2)
    assert gains_db[[440, 3000]].max() < -12
    assert np.abs(gains_db[np.r_[50:300, 650:2200, 4000:10000]]).max() < 0.3


def test_a_peak_in_one_input_leaves_the_sound_alone():
    assert_nulls(sharedpeaks(SHARED, SHARED, noise(2)), SHARED)


def test_a_cut_outlasts_the_players_and_then_goes():
    played = np.append(sine(440, 1), silence(11)) + noise(12) / 10
    output = sharedpeaks(sine(440, 12), played, played)
    assert level_db(between(output, 4.5, 5)) < -37
    assert level_db(between(output, 11.5, 12)) == pytest.approx(-20, abs=0.1)


@pytest.mark.parametrize("amount", [0, -1, np.nan])
def test_no_amount_is_an_exact_copy(amount):
    assert np.array_equal(sharedpeaks(SHARED, SHARED, SHARED, amount), SHARED)


def test_switching_off_ends_in_an_exact_copy():
    output = sharedpeaks(SHARED, SHARED, SHARED, np.repeat([1, 0], [500, 1]))
    assert level_db(between(output, 0.5, 0.7)) < -30
    assert np.array_equal(between(output, 1.4, 2), between(SHARED, 1.4, 2))


def test_moving_peaks_and_a_jumping_amount_do_not_click():
    random = np.random.default_rng(0)
    pitches = random.integers(100, 1200, 24)
    played = np.concatenate([sine(hz, 0.25) + sine(hz + 150, 0.25) for hz in pitches])
    wet = sum(sine(hz, 6) for hz in pitches) / 3
    output = sharedpeaks(wet, played, played, np.repeat([1, 0, 1, 0.2, 1], 800))
    assert level_db(output - wet) > -25
    highs = sosfilt(butter(12, 4000, "highpass", fs=RATE, output="sos"), output)
    assert np.abs(highs[RATE // 20 :]).max() < 10 ** (-70 / 20)


@pytest.mark.parametrize("name", ["ambi_choir.flac", "guit_em9.flac"])
def test_a_loop_through_a_frozen_response_takes_9_db_more_gain(name):
    response = between(sound(name), 0.5, 1)[:8192]
    response /= np.abs(np.fft.rfft(response, 2**18)).max()
    loop = """
        aout init 0
        aback delay limit(aout, -1, 1) * ampdb(9), 0.01
        awet xtvconv a1 + aback, a3, 1, 1, 0, 8192
        aout sharedpeaks awet, a1 + aback, a2 + aback, k1
        a1 = aout
    """
    signals = noise(8) / 100, noise(8, seed=1) / 100, np.resize(response, 8 * RATE)
    off, on = (perform(loop, *signals, controls={"k": k})[-2 * RATE :, 0] for k in (0, 1))
    assert level_db(off) > -10
    assert level_db(on) < -50


@pytest.mark.parametrize(
    "settings", [{"ksmps": 1}, {"ksmps": 65}, {"ksmps": 5000}, {"zero_dbfs": 32768}], ids=str
)
def test_the_host_makes_no_difference(settings):
    signals = noise(2), SHARED, SHARED
    assert_nulls(sharedpeaks(*signals, **settings), sharedpeaks(*signals))


@pytest.mark.parametrize("rate", [4000, 48000, 192000])
def test_any_sample_rate(rate):
    tone = np.sin(2 * np.pi * 440 * np.arange(rate) / rate)
    output = sharedpeaks(tone, tone, tone, sample_rate=rate)
    assert level_db(output[-rate // 4 :]) == pytest.approx(-21, abs=0.5)


def test_non_finite_samples_count_as_zero():
    broken, mended = np.array([SHARED] * 3), np.array([SHARED] * 3)
    broken[:, [100, 9000, 20000, 30000]] = np.nan, np.inf, -np.inf, 1e200
    mended[:, [100, 9000, 20000, 30000]] = 0
    assert np.array_equal(sharedpeaks(*broken), sharedpeaks(*mended))
