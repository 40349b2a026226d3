import numpy as np
import pytest
from scipy.signal import fftconvolve

from support.microphones import RATE, at_level, between, hiss, ownsound, player, spill, until
from support.nulling import assert_nulls
from support.playing import level_db
from support.synthetic_rooms import decaying_noise

PAIRS = [
    ("loop_amen.flac", "ambi_choir.flac"),
    ("ambi_choir.flac", "loop_amen.flac"),
    ("fox.wav", "guit_em9.flac"),
    ("guit_em9.flac", "fox.wav"),
]
TIME = np.arange(4 * RATE) / RATE


def note(frequency_hz, harmonics, seed=0):
    phases = np.random.default_rng(seed).uniform(0, 2 * np.pi, harmonics)
    turns = 2 * np.pi * frequency_hz * TIME
    return at_level(
        sum(np.sin(n * turns + phases[n - 1]) / n for n in range(1, harmonics + 1)), -20
    )


def drums_with_spill(rate=RATE):
    drums = player("loop_amen.flac", 2, rate=rate)
    own = player("ambi_choir.flac", 2, rate=rate)
    return drums, own + spill(drums, -25, rate=rate), own


@pytest.mark.parametrize("gain_db", [-25, -35])
@pytest.mark.parametrize("names", PAIRS)
def test_spill_goes_while_both_play_and_is_no_playing_in_a_rest(names, gain_db):
    first, second = player(names[0], 7), until(player(names[1], 7), 4)
    spilt = spill(first, gain_db)
    heard = ownsound(first, second + spilt)
    left = heard.own[1] - second
    assert level_db(between(left, 1, 4)) < level_db(between(spilt, 1, 4)) - 12
    assert level_db(between(left, 6, 7)) < level_db(between(spilt, 6, 7)) - 40
    assert level_db(between(second * (1 - heard.plays[1]), 0.1, 4)) < level_db(second) - 30
    assert not between(heard.plays[1], 4.5, 7).any()
    assert np.array_equal(heard.own[0], first)
    assert between(heard.plays[1], 0.1, 4).mean() > 0.98


def test_spill_goes_both_ways_at_a_fractional_delay():
    players = [player(name, 5) for name in PAIRS[0]]
    spilt = [spill(each, -25, 0.00731) for each in reversed(players)]
    heard = ownsound(*np.add(players, spilt))
    for left in heard.own - players:
        assert level_db(between(left, 3, 5)) < -45 - 15


def test_the_tail_of_a_long_hall_is_no_playing():
    first = player("loop_mehackit1.flac", 14)
    room = np.pad(decaying_noise(6, 3, seed=1, rate=RATE), (300, 0))
    second = at_level(fftconvolve(first, room)[: len(first)], -40) + hiss(14, -65)
    assert not between(ownsound(first, second).plays[1], 8, 14).any()


@pytest.mark.parametrize("direct_db", [5, -5])
@pytest.mark.parametrize("name", ["loop_amen.flac", "fox.wav"])
def test_a_rooms_echo_of_the_other_player_is_no_playing(name, direct_db):
    room = decaying_noise(1.2, 1.2, seed=1, rate=RATE)
    room[0] = np.linalg.norm(room) * 10 ** (direct_db / 20)
    first, second = player(name, 7), until(player("ambi_choir.flac", 7), 4)
    spilt = at_level(spill(fftconvolve(first, room)[: len(first)], 0), -45)
    plays = ownsound(first + hiss(7, -65), second + spilt + hiss(7, -65, seed=1)).plays[1]
    assert level_db(second * (1 - plays) + 1e-9) < -20 - 30
    assert not between(plays, 4.5, 7).any()


def test_a_player_20_db_under_the_other_still_plays():
    drums, soft = player("loop_amen.flac", 5), player("ambi_choir.flac", 5, -40)
    plays = ownsound(drums, soft + spill(drums, -25) + hiss(5, -70)).plays[1]
    assert level_db(soft * (1 - plays) + 1e-9) < -40 - 25


def test_a_path_that_has_gone_is_forgotten():
    drums, choir = (player(name, 12) for name in PAIRS[0])
    second = choir + until(spill(drums, -25), 2)
    assert np.array_equal(ownsound(drums, second).own[1, -RATE:], second[-RATE:])


CLEAN = {
    "drums and choir": lambda: [player(name, 4) for name in PAIRS[0]],
    "speech and guitar": lambda: [player(name, 4) for name in PAIRS[2]],
    "two drummers": lambda: [player("loop_amen.flac", 4), player("loop_tabla.flac", 4, -35)],
    "the same": lambda: [player("fox.wav", 4)] * 2,
    "the same, softer": lambda: [player("fox.wav", 4), player("fox.wav", 4, -40)],
    "a loud echo": lambda: [player("fox.wav", 4), spill(player("fox.wav", 4), -3)],
    "two tones": lambda: [note(220, 1), note(222.2, 1) / 10],
    "one tone": lambda: [note(220, 1), note(220, 1, seed=1) / 10],
    "unison": lambda: [note(110, 30), note(110, 30, seed=1)],
    "chords an octave apart": lambda: [
        note(98, 6) + note(146.83, 6, seed=2),
        (note(196, 6, seed=1) + note(246.96, 6, seed=3)) / 2,
    ],
    "soft unison": lambda: [note(220, 8), note(221, 8, seed=1) / 10],
}


@pytest.mark.parametrize("case", CLEAN)
def test_without_spill_nothing_changes(case):
    inputs = CLEAN[case]()
    assert np.array_equal(ownsound(*inputs).own, inputs)


@pytest.mark.parametrize("rate", [8000, 22050, 96000])
def test_any_sample_rate(rate):
    first, second, own = drums_with_spill(rate)
    left = ownsound(first, second, sample_rate=rate).own[1] - own
    assert level_db(left[-rate // 2 :]) < -45 - 12


@pytest.mark.parametrize("settings", [{"ksmps": 1}, {"ksmps": 65}, {"zero_dbfs": 32768}])
def test_ksmps_and_0dbfs_make_no_difference(settings):
    inputs = drums_with_spill()[:2]
    assert_nulls(ownsound(*inputs, **settings).own[1], ownsound(*inputs).own[1])


def test_non_finite_samples_count_as_zero():
    broken, mended = np.array(drums_with_spill()[:2]), np.array(drums_with_spill()[:2])
    broken[:, [100, 20000, 30000, 40000]] = np.nan, np.inf, -np.inf, 1e200
    mended[:, [100, 20000, 30000, 40000]] = 0
    assert np.array_equal(ownsound(*broken), ownsound(*mended))
