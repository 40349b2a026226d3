import numpy as np
import pytest

from crossconv.harness import CsoundError
from support.level_opcodes import loudest_db, perform, sine
from support.nulling import assert_nulls
from support.playing import RATE, between, level_db, noise, silence, sound
from support.stage import treble_share_db

SEGMENTS = """
    awet xtvconv a1, a2, 1, 1, 0, 11040
    kforecast[] segmentlevel a1, a2, 11040, 0, 0, 0, 1, k1
    a1 keeplevel awet, kforecast
"""
RESPONSE = """
    kload init 1
    a2 xliveconv a1, 1, 1, kload, 0
    a1 keeplevel a2, responselevel(a1, 1, kload, 0), k1
    kload = 0
"""
ROOM = noise(1, seed=5) * np.geomspace(1, 0.001, RATE)


def segments(first, second, live=1, **settings):
    return perform(SEGMENTS, first, second, controls={"k": live}, **settings)[:, 0]


def response(played, table=ROOM, hold=0):
    """The levelled and the bare output."""
    return perform(RESPONSE, played, tables={1: table}, controls={"k": hold}).T


@pytest.mark.parametrize(
    "pair",
    [
        (noise(3), noise(3, seed=1)),
        (sine(440, 3), sine(440, 3)),
        (sine(440, 3), noise(3)),
    ],
    ids=["noises", "unison", "tone and noise"],
)
@pytest.mark.parametrize("second_db", [0, -30])
def test_segments_come_out_midway_between_the_players(pair, second_db):
    output = segments(pair[0], pair[1] * 10 ** (second_db / 20))
    assert level_db(output[RATE:]) == pytest.approx(-20 + second_db / 2, abs=2.5)


def test_a_replayed_sound_cannot_make_a_soft_player_loud():
    output = segments(noise(2) / 100, noise(2, seed=1), live=0)
    assert level_db(output[RATE:]) == pytest.approx(-60 + 3 + 1, abs=1.5)


@pytest.mark.parametrize("scale", [0.01, 1, 100])
def test_a_responses_own_level_does_not_count(scale):
    assert level_db(response(noise(2), scale * ROOM)[0][RATE:]) == pytest.approx(-20, abs=1.5)


def test_a_tail_keeps_its_own_decay():
    levelled, bare = response(np.append(noise(2), silence(1)))
    gains_db = [
        level_db(between(levelled, at, at + 0.1)) - level_db(between(bare, at, at + 0.1))
        for at in np.arange(1.9, 2.85, 0.1)
    ]
    assert np.ptp(gains_db) < 1.5


def test_a_sudden_resonance_is_no_blast():
    levelled, bare = response(np.append(noise(2), sine(440, 1)), ROOM + sine(440, 1) / 2)
    assert loudest_db(bare[2 * RATE :]) > level_db(bare[RATE : 2 * RATE]) + 25
    assert loudest_db(levelled) < -20 + 8


def test_held_from_the_start_the_gain_is_1():
    assert np.array_equal(*response(noise(0.5), hold=1))


def test_0dbfs_makes_no_difference():
    pair = noise(1), sound("fox.wav", 1)
    assert_nulls(segments(*pair, zero_dbfs=32768), segments(*pair))


@pytest.mark.parametrize("ksmps", [1, 100])
def test_ksmps_makes_little_difference(ksmps):
    pair = noise(2), noise(2, seed=1)
    usual_db = level_db(segments(*pair))
    assert level_db(segments(*pair, ksmps=ksmps)) == pytest.approx(usual_db, abs=0.2)


def test_another_array_is_refused():
    with pytest.raises(CsoundError, match="kforecast must come from segmentlevel"):
        perform("kwrong[] init 2\na1 keeplevel a1, kwrong", noise(0.1))


@pytest.mark.parametrize(("most_db", "share_db"), [(40, -21.5), (0, -40)])
def test_keeptreble_lifts_a_dark_sound_to_the_players_mean(most_db, share_db):
    def chord(treble_db):
        seconds = np.arange(96000) / 48000
        low, high = np.sin(2 * np.pi * np.outer([200, 6000], seconds))
        return 0.1 * (low + high * 10 ** (treble_db / 20))

    line = f"a1 keeptreble a1, a2, a3, {most_db}"
    output = perform(line, chord(-40), chord(-15), chord(-25), sample_rate=48000)[:, 0]
    assert treble_share_db(output[48000:]) == pytest.approx(share_db, abs=1)


def test_keeptreble_leaves_a_bright_sound_alone():
    output = perform("a1 keeptreble a1, a2, a3, 40", noise(1), sine(200, 1), noise(1, seed=1))
    assert np.array_equal(output[:, 0], noise(1))
