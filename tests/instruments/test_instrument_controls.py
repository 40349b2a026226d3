"""The controls do what their names say."""

import numpy as np
import pytest

from support.nulling import null_db
from support.playing import (
    CONVOLVERS,
    RATE,
    between,
    level_db,
    noise,
    play,
    silence,
    strongest_hz,
    tone,
)


@pytest.mark.parametrize("name", CONVOLVERS)
def test_dry_alone_is_the_input(name):
    played = noise(0.2)
    assert null_db(play(name, played, silence(0.2), dry=1, wet=0), played) < -110


def test_the_sidechain_takes_the_place_of_the_right_input():
    first, second = noise(0.3), noise(0.3, seed=1)
    from_sidechain = play("tvconvolver", first, first, second, second, sidechain=1)
    assert null_db(from_sidechain, play("tvconvolver", first, second)) < -110


@pytest.mark.parametrize("shift_hz", [-15, 15])
def test_the_shift_has_its_size_and_direction(shift_hz):
    output = play("tvconvolver", tone(500, 1), tone(500, 1), shift_hz=shift_hz)
    assert strongest_hz(output) == pytest.approx(500 + shift_hz, abs=1)


@pytest.mark.parametrize("name", ["laivconv", "tvconvolver"])
def test_without_filled_pauses_both_must_play(name):
    output = play(
        name, noise(1.5), noise(0.2, seed=1), fill_pauses=0, length_seconds=0.25, until_seconds=1.5
    )
    assert level_db(between(output, 0, 0.25)) > -30
    assert level_db(between(output, 1, 1.5)) < -100


def test_freezing_both_inputs_gives_a_steady_loop():
    loop_samples = 32 * 125
    output = play(
        "tvconvolver",
        np.concatenate([noise(0.6), silence(5)]),
        noise(0.6, seed=1),
        length_seconds=(loop_samples + 1) / RATE,
        changes=[(0.5, "freeze_1", 1), (0.5, "freeze_2", 1)],
    )
    earlier, later = between(output, 4.5, 5.5)[: 2 * loop_samples].reshape(2, -1)
    assert level_db(later) == pytest.approx(-20, abs=5)
    assert null_db(later, earlier) < -30


def test_the_pedal_records_for_as_long_as_it_is_held():
    click = np.concatenate([silence(1), [0.5], silence(1)])
    pedal = [(0.2, "record", 1), (0.6, "record", 0)]
    output = play(
        "liveconvolver",
        click,
        noise(2),
        transients_2=0,
        fade_out_seconds=0.005,
        changes=pedal,
        until_seconds=2,
    )
    # The click's energy, spread evenly over the 0.4 s of the response.
    assert level_db(between(output, 1.3, 1.39)) == pytest.approx(
        level_db(between(click, 0.9, 1.3)), abs=6
    )
    assert level_db(between(output, 1.5, 2)) < -100


def test_a_transient_replaces_the_response():
    response = np.concatenate([tone(400, 0.3), silence(0.7), tone(900, 0.3)])
    output = play("liveconvolver", noise(2.5), response, length_seconds=0.3, until_seconds=2.5)
    assert strongest_hz(between(output, 0.3, 0.9)) == pytest.approx(400, abs=5)
    assert strongest_hz(between(output, 1.6, 2.5)) == pytest.approx(900, abs=5)


def test_a_hit_is_heard_through_a_response_that_starts_just_after_it():
    response = np.concatenate([silence(0.2), noise(0.3)])
    assert level_db(between(play("liveconvolver", noise(0.05), response), 0.25, 0.5)) > -30
