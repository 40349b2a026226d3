"""Panic mutes at once, nothing from before it returns, and the instrument plays on."""

import numpy as np
import pytest

from support.moves import perform
from support.playing import CONVOLVERS, between, level_db, noise, silence

every_convolver = pytest.mark.parametrize("name", CONVOLVERS)
TAP = [(0.3, "panic", 1), (0.302, "panic", 0)]


@every_convolver
def test_nothing_rings_on(name):
    sounds = [np.append(noise(0.3, seed), silence(0.5)) for seed in (0, 1)]
    assert level_db(between(perform(name, sounds, {}, []), 0.42, 0.5)) > -50
    assert np.abs(between(perform(name, sounds, {}, TAP), 0.31, 0.8)).max() < 1e-5


@pytest.mark.parametrize("name", ["laivconv", "tvconvolver"])
def test_no_stand_in_brings_the_other_player_back(name):
    first = np.concatenate([noise(0.3), silence(0.3), noise(0.3, seed=2)])
    output = perform(name, [first, noise(0.3, seed=1)], {}, TAP)
    assert np.abs(between(output, 0.31, 0.9)).max() < 1e-5


@every_convolver
def test_it_plays_again_afterwards(name):
    sounds = [np.concatenate([noise(0.3, n), silence(0.3), noise(0.4, n + 2)]) for n in (0, 1)]
    assert -30 < level_db(between(perform(name, sounds, {}, TAP), 0.7, 1)) < -14
