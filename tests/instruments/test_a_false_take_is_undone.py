"""Noise and spill pass for playing until they are known. Then the player's sound comes back."""

import numpy as np
import pytest

from support.hall import Hall, hum, through
from support.playing import CONVOLVERS
from support.stage import RATE, at_level, frames, hiss, spectral_distance_db


@pytest.mark.parametrize("name", CONVOLVERS)
def test_a_fan_that_starts_in_a_rest_replaces_nothing(name):
    hall = Hall(name, ("loop_mehackit2.flac", "loop_safari.flac"))
    assert hall.noise_sets_in(noise_db=-45) > 0


@pytest.mark.parametrize("name", CONVOLVERS)
def test_a_microphone_that_moves_in_a_rest_replaces_nothing(name):
    hall = Hall(name, ("drum_roll.flac", "tabla_ghe6.flac"))
    inputs = hall.solo() + hiss(26, -65)
    before, after = (np.roll(inputs[0], frames(late)) / 15 for late in (0.005, 0.007))
    inputs[1] += np.where(np.arange(frames(26)) < frames(12), before, after)
    assert hall.from_headphones_db(hall.heard(inputs)) < 3


def test_a_brief_opening_at_the_level_of_the_spill_replaces_nothing():
    hall = Hall("tvconvolver", ("loop_amen.flac", "ambi_choir.flac"))
    inputs = hall.spilt(hall.solo(), -20) + hiss(26, -65)
    without = hall.heard(inputs)[frames(20) :]
    turns = 2 * np.pi * 2500 * np.arange(frames(0.6)) / RATE
    inputs[1, frames(17) : frames(17.6)] += at_level(np.sin(turns), -41)
    assert spectral_distance_db(hall.heard(inputs)[frames(20) :], without) < 1


def test_hum_at_the_start_does_not_use_up_the_first_take():
    hall = Hall("liveconvolver", ("loop_amen.flac", "loop_amen.flac"))
    inputs = np.pad(hall.players(6), ((0, 0), (frames(3), 0)))
    time = np.arange(frames(6)) / RATE
    inputs[1, frames(3) :] = 0.1 * np.sin(2 * np.pi * 900 * time) * (time / 6) ** 2
    inputs += hiss(9, -65)
    outputs = (hall.heard(each)[frames(7) :] for each in (inputs, inputs + hum(9, -42, 50)))
    assert spectral_distance_db(*outputs) < 3


def soft_note_after_a_loud_one():
    """Under drums, player 2 plays 300 Hz, and from 2 to 3.5 s 1200 Hz at -42 dBFS."""
    inputs = Hall("", ("loop_amen.flac", "loop_amen.flac")).players(12) * [[1], [0]]
    turns = 2 * np.pi * np.arange(frames(1.5)) / RATE
    inputs[1, : frames(1.5)] = at_level(np.sin(300 * turns), -20)
    inputs[1, frames(2) : frames(3.5)] = at_level(np.sin(1200 * turns), -42)
    return inputs + hiss(12, -75)


def with_a_fan(inputs):
    return inputs + np.pad(hiss(6, -48, seed=1), ((0, 0), (frames(6), 0))) * [[0], [1]]


@pytest.mark.parametrize("name", ["liveconvolver", "tvconvolver"])
def test_a_soft_note_stands_after_a_rest(name):
    inputs = soft_note_after_a_loud_one()
    outputs = (Hall(name, ()).heard(each)[frames(10) :] for each in (inputs, with_a_fan(inputs)))
    assert spectral_distance_db(*outputs) < 3


def test_a_take_by_pedal_stands_even_if_it_is_noise():
    inputs = soft_note_after_a_loud_one()
    with Hall("liveconvolver", ()).perform() as performance:
        before, during, after = np.split(with_a_fan(inputs), [frames(6.2), frames(6.9)], axis=1)
        through(performance, before)
        performance.set_control("record", 1)
        through(performance, during)
        performance.set_control("record", 0)
        output = through(performance, after)[-frames(2) :]
    without = Hall("liveconvolver", ()).heard(inputs)[frames(10) :]
    assert spectral_distance_db(output, without) > 10
