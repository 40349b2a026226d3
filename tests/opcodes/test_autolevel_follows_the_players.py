import numpy as np
import pytest
from scipy.signal import fftconvolve

from support.level_opcodes import autolevel, distortion_db, loudest_db, perform, sine
from support.pairs import random_pairs
from support.playing import RATE, between, level_db, noise, silence

A, B, WET = (noise(6, seed) for seed in range(3))


def stepped(*levels_db, seconds=2):
    return np.repeat(10 ** (np.array(levels_db) / 20), seconds * RATE)


@pytest.mark.parametrize("wet_db", [-50, 0, 70])
def test_any_wet_level_comes_out_1_db_above_the_players(wet_db):
    assert level_db(autolevel(WET * 10 ** (wet_db / 20), A, B)) == pytest.approx(-19, abs=0.7)


def test_unequal_players_give_the_level_midway():
    assert level_db(autolevel(WET, A, B / 10)) == pytest.approx(-29, abs=0.7)


def test_plain_convolutions_of_real_pairs_come_out_within_5_db():
    for pair in random_pairs(12, seed=3):
        first, second = pair._replace(fit="cut").sounds()
        output = autolevel(fftconvolve(first, second), first, second)
        assert level_db(output[: len(first)]) == pytest.approx(-20, abs=5), pair


def test_the_output_moves_as_the_players_do_not_as_their_product():
    dynamics = stepped(0, -15, 0)
    output = autolevel(WET * dynamics**2, A * dynamics, B * dynamics)
    levels = [level_db(between(output, end - 0.5, end)) for end in (2, 4, 6)]
    assert levels == pytest.approx([-19, -34, -19], abs=1.5)


@pytest.mark.parametrize("floor_db", [-np.inf, -70, -40])
@pytest.mark.parametrize("both_pause", [True, False])
def test_an_entry_after_a_pause_is_no_blast(floor_db, both_pause):
    first = stepped(0, floor_db, floor_db, floor_db, floor_db, 0)
    second = first if both_pause else 1
    a, b, wet = (noise(12, seed) for seed in range(3))
    output = autolevel(30 * wet * first * second, a * first, b * second)
    assert loudest_db(between(output, 9.9, 12)) < -15
    assert np.abs(output).max() < 0.6
    assert level_db(between(output, 10.1, 10.3)) > -23


def test_a_noise_floor_is_not_lifted():
    dynamics = stepped(0, -50, -50, -50, -50, -50)
    a, b, wet = (noise(12, seed) for seed in range(3))
    output = autolevel(30 * wet * dynamics**2, a * dynamics, b * dynamics)
    assert loudest_db(between(output, 2.1, 12), 0.25) < -67


def test_a_tail_keeps_its_own_decay():
    played = between(A, 0, 1)
    response = noise(3, seed=4) * 10 ** (-np.arange(3 * RATE) / RATE)
    wet = fftconvolve(played, response)
    gains = between(autolevel(wet, played, played), 1.3, 3.5) / between(wet, 1.3, 3.5)
    assert gains.max() / gains.min() < 1.01


def test_a_bass_note_is_not_distorted():
    bass = sine(35, 3)
    assert distortion_db(autolevel(300 * bass, bass, bass), 35) < -35


def test_silence_stays_silent():
    assert not autolevel(silence(1), A, B).any()
    assert not autolevel(WET, silence(1), silence(1)).any()


def test_the_gain_stops_at_imaxgain():
    output = perform("a1 autolevel a1, a2, a3, 0, 20", WET / 1000, A, B)[:, 0]
    assert level_db(output) == pytest.approx(-60, abs=0.1)


def test_hold_keeps_the_gain_and_lets_go_without_a_step():
    assert np.array_equal(autolevel(WET, A, B, hold=1), WET)
    wet = stepped(40, 30, 30)
    steady = np.full(len(wet), 0.1)
    gains = autolevel(wet, steady, steady, hold=np.repeat([0, 1, 0], [1000, 2000, 1])) / wet
    assert np.ptp(gains[32000:96000]) == 0
    assert gains[-1] > 3 * gains[32000]
    assert np.abs(np.diff(np.log(gains[RATE:]))).max() < 0.01
