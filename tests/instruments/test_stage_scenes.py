"""With no control touched, every convolver holds up in each scene of support/stage.py."""

import pytest

from support.playing import CONVOLVERS
from support.stage import TUNING_PAIRS, Stage

PAIRS = [*TUNING_PAIRS, ("bass_voxy_c.flac", "loop_mika.flac")]
pytestmark = pytest.mark.parametrize("name", CONVOLVERS)


def each_pair(argument=None, values=()):
    """Each pair takes one of the values, which span the scene's range."""
    if argument is None:
        return pytest.mark.parametrize("pair", PAIRS, ids=str)
    return pytest.mark.parametrize(("pair", argument), [*zip(PAIRS, values, strict=True)], ids=str)


@each_pair("noise_db", [-45, -57, -50])
def test_the_sound_ends_when_the_playing_does(name, pair, noise_db):
    assert Stage(name, pair).the_end(noise_db) > 0


@each_pair("return_db", [-15, -20, -25])
def test_feedback_dies_away(name, pair, return_db):
    assert Stage(name, pair).feedback(return_db) > 0


@each_pair("spill_db", [-25, -30, -35])
def test_spill_does_not_erase_a_resting_players_sound(name, pair, spill_db):
    assert Stage(name, pair).spill(spill_db) > 0


@each_pair()
def test_dynamics_reach_the_output_and_are_not_doubled(name, pair):
    stage = Stage(name, pair)
    assert stage.contrast() > 0
    assert stage.subito_piano() > 0


@each_pair()
def test_soft_playing_is_not_taken_for_noise(name, pair):
    assert Stage(name, pair).soft_playing() > 0


@each_pair()
def test_the_output_is_as_bright_as_the_players(name, pair):
    assert Stage(name, pair).brightness() > 0


def test_partials_just_under_2_khz_are_no_treble(name):
    assert Stage(name, ("ambi_drone.flac", "drum_tom_lo_hard.flac")).brightness() > 0


@pytest.mark.parametrize(("hz", "swelling", "at"), [(220, 0, 2.3), (207, 1, 1.71), (200, 0, 2.3)])
def test_a_swell_does_not_click(name, hz, swelling, at):
    assert Stage(name, ()).clicks(hz, swelling, at) > 0


def test_spill_that_is_cancelled_brings_no_cuts(name):
    assert Stage(name, ("mary.wav", "bd_boom.flac")).spill(-30) > 0


def test_a_stereo_pair_loses_its_spill_and_stays_clear_of_the_limiter(name):
    stage = Stage(name, PAIRS[0], controls=(("stereo", 1), ("width", 0)))
    assert stage.spill() > 0
    assert stage.clicks() > 20


def test_noise_leaves_a_tail_alone(name):
    assert Stage(name, PAIRS[0]).tail_change_db() < 3


def test_a_long_tone_is_music(name):
    assert abs(Stage(name, ()).long_tone_change_db(seconds=20)) < 2
