import numpy as np
import pytest
from scipy.signal import butter, sosfilt

from support.microphones import RATE, at_level, between, hiss, noisiness, ownsound, player, until
from support.playing import level_db


def plays(samples, **settings):
    return ownsound(samples, 0 * samples, **settings).plays[0]


def white(seconds, level, seed=5):
    return at_level(np.random.default_rng(seed).standard_normal(round(seconds * RATE)), level)


def sine(frequency_hz, seconds, level):
    return at_level(np.sin(2 * np.pi * frequency_hz * np.arange(seconds * RATE) / RATE), level)


def after(seconds, samples):
    return np.pad(samples, (round(seconds * RATE), 0))


NOISES = {
    "loud": lambda: hiss(20, -45),
    "soft": lambda: hiss(20, -70, seed=1),
    "white": lambda: white(20, -50),
    "cut off": lambda: sosfilt(butter(16, 16000, fs=RATE, output="sos"), white(20, -50)),
    "silence": lambda: np.zeros(RATE),
}


@pytest.mark.parametrize("kind", NOISES)
def test_noise_alone_never_plays(kind):
    assert not plays(NOISES[kind]()).any()


@pytest.mark.parametrize("rate", [8000, 22050, 96000])
def test_any_sample_rate(rate):
    drums = until(player("loop_amen.flac", 5, rate=rate), 2, rate)
    playing = plays(drums + hiss(5, -55, rate=rate), sample_rate=rate)
    assert playing[rate // 10 : 2 * rate].all()
    assert not playing[round(2.4 * rate) :].any()


@pytest.mark.parametrize("noise_db", [-45, -60])
@pytest.mark.parametrize("name", ["loop_amen.flac", "ambi_choir.flac", "fox.wav", "guit_em9.flac"])
def test_the_end_is_found_though_the_noise_was_never_alone(name, noise_db):
    sound = until(player(name, 7), 4)
    playing = plays(sound + hiss(7, noise_db))
    assert level_db(sound * (1 - playing) + 1e-9) < -20 - 30
    assert not between(playing, 4.3, 7).any()


def test_it_opens_in_the_period_of_an_attack_and_closes_within_110_ms():
    burst = after(2.0003, np.pad(white(0.5, -35), (0, RATE)))
    opened = np.flatnonzero(plays(burst + hiss(len(burst) / RATE, -60)))
    assert opened[0] == 2 * RATE
    assert 2.5 < opened[-1] / RATE < 2.61
    assert np.all(np.diff(opened) == 1)


@pytest.mark.parametrize("lead_seconds", [0, 2])
def test_a_decay_plays_until_it_reaches_the_noise(lead_seconds):
    """It loses 20 dB a second, and so meets the noise after 2 s."""
    sound = after(lead_seconds, hiss(4, -20, seed=3) * 0.1 ** (np.arange(4 * RATE) / RATE))
    playing = plays(sound + hiss(lead_seconds + 4, -60))[lead_seconds * RATE :]
    assert between(playing, 0.01, 1.8).all()
    assert not between(playing, 2.7, 4).any()


@pytest.mark.parametrize("frequency_hz", [31, 41, 110])
def test_a_bass_note_plays_until_5_db_over_noise_that_was_heard_alone(frequency_hz):
    sound = after(2, sine(frequency_hz, 3, -25) * 0.1 ** (np.arange(3 * RATE) / RATE))
    assert between(plays(sound + hiss(5, -65)), 2.01, 3.75).all()


@pytest.mark.parametrize("name", ["loop_amen.flac", "ambi_choir.flac", "fox.wav"])
def test_soft_playing_plays(name):
    sound = player(name, 6, -45)
    assert level_db(sound * (1 - plays(sound + hiss(6, -70))) + 1e-9) < -45 - 20


@pytest.mark.parametrize(("frequency_hz", "seconds"), [(110, 5), (440, 60), (3000, 5)])
def test_a_soft_held_note_plays(frequency_hz, seconds):
    assert plays(sine(frequency_hz, seconds, -45) + hiss(seconds, -70))[RATE // 10 :].all()


@pytest.mark.parametrize("name", ["bass_hard_c.flac", "bass_dnb_f.flac", "loop_drone_g_97.flac"])
def test_a_soft_dense_bass_is_no_noise_though_it_never_rests(name):
    assert between(plays(player(name, 6, -45) + hiss(6, -70)), 0.4, 6).all()


@pytest.mark.parametrize("frequency_hz", [100, 120, 190, 330])
def test_the_tone_of_a_fan_is_no_playing(frequency_hz):
    drums = until(after(2, player("loop_amen.flac", 4)), 4)
    assert not between(plays(drums + sine(frequency_hz, 6, -55) + hiss(6, -70)), 4.3, 6).any()


@pytest.mark.parametrize("level", [-20, -32])
def test_loud_steady_noise_plays(level):
    assert plays(white(5, level))[32:].all()


def test_noise_that_sets_in_is_learnt_within_two_seconds():
    assert not between(plays(after(1, hiss(5, -50))), 3, 6).any()


@pytest.mark.parametrize("below_hz", [50, 150, 300])
def test_a_halls_rumble_is_learnt_and_a_soft_bass_note_over_it_plays(below_hz):
    rumble = at_level(sosfilt(butter(4, below_hz, fs=RATE, output="sos"), white(12, 0)), -50)
    playing = plays(rumble + white(12, -80, seed=6) + after(9, sine(110, 3, -38)))
    assert not between(playing, 2, 8.99).any()
    assert between(playing, 9.15, 12).all()


def test_the_bands_of_noise_are_named_and_held_through_a_pause():
    bands = noisiness(until(sine(500, 5, -20), 3) + hiss(5, -60), np.zeros(5 * RATE))
    assert bands[3, -1] == 0
    assert bands[6:, -1].min() > 0.9
    assert np.array_equal(bands[:, -1], bands[:, round(3.3 * RATE)])
