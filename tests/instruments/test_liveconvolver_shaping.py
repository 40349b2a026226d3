"""The Response controls shape a take exactly, and leave what already rings alone."""

import numpy as np
import pytest

from support.nulling import assert_nulls, null_db
from support.playing import RATE, level_db, noise, play, tone
from support.responses import PERIOD, by_hand, clicks, convolve, faded, held, hiss, placed

RECORDED = hiss(400)
TAKE = by_hand(RECORDED, 0, 100)
RECORD = held("record", 0, 100)


@pytest.mark.parametrize(
    ("control", "value", "response"),
    [
        ("reverse", 1, faded(TAKE[::-1])),
        ("trim_percent", 50, faded(TAKE[: len(TAKE) // 2])),
        ("delay_seconds", 0.02, np.pad(faded(TAKE), (441, 0))),
        ("fade_in_seconds", 0.02, faded(TAKE, fade_in_samples=441)),
        ("fade_out_seconds", 0.1, faded(TAKE, fade_out_samples=2205)),
    ],
    ids=lambda argument: argument if isinstance(argument, str) else "",
)
def test_a_change_shapes_new_input_while_earlier_input_rings_on(control, value, response):
    output = convolve(clicks(350, 110, 170), RECORDED, [*RECORD, (120, control, value)])
    assert_nulls(output, placed(faded(TAKE), 110, 350) + placed(response, 170, 350))


def transposed(hz, semitones):
    output = convolve(clicks(600, 130), tone(hz, 200 * PERIOD / RATE), RECORD, transpose=semitones)
    return output[130 * PERIOD :]


@pytest.mark.parametrize("semitones", [-24, -5, 7, 24])
def test_pitch_works_like_a_tape(semitones):
    speed = 2 ** (semitones / 12)
    expected = faded(tone(400 * speed, int(len(TAKE) / speed) / RATE))
    output = transposed(400, semitones)
    inside = slice(32, len(expected) - 32)
    assert null_db(output[inside], expected[inside]) < -35
    assert np.abs(output[len(expected) :]).max() < 1e-6


def test_a_raised_pitch_does_not_alias():
    assert level_db(transposed(9000, 12)[100:1400]) < level_db(transposed(400, 12)[100:1400]) - 40


@pytest.mark.parametrize("shape", [{"reverse": 1}, {"transpose": 12}, {"transpose": -3}])
def test_a_take_is_not_read_before_it_is_recorded(shape):
    """However soon it is heard, it gives the response that it gives when loaded again later."""
    steady = {"transients_2": 1, "length_seconds": 0.1}
    changes = [*held("store", 100), *held("recall", 200)]
    soon = 70 if "reverse" in shape else 40
    output = convolve(clicks(300, soon, 210), RECORDED, changes, **steady, **shape)
    assert_nulls(output[soon * PERIOD :][: 90 * PERIOD], output[210 * PERIOD :], -70)


def test_the_old_response_stays_until_a_reversed_take_is_finished():
    changes = [*RECORD, *held("record", 200, 100)]
    output = convolve(clicks(400, 250), RECORDED, changes, reverse=1)
    assert_nulls(output, placed(faded(TAKE[::-1]), 250, 400))


def test_a_flurry_of_loads_fades_the_oldest_out():
    steady = np.full(400 * PERIOD, 0.1)
    recalls = [change for period in range(210, 300, 2) for change in held("recall", period)]
    changes = [*held("record", 0, 190), *held("store", 200), *held("recall", 203), *recalls]
    output = convolve(clicks(400, 205), steady, changes)[205 * PERIOD :]
    assert output[0] == pytest.approx(0.1)
    assert np.abs(np.diff(output)).max() < 0.001
    assert np.abs(output[60 * PERIOD :]).max() < 1e-6


def test_brightening_lifts_the_treble():
    def tilt_db(brighten_db):
        output = play("liveconvolver", noise(0.3), noise(0.05, 1), brighten_db=brighten_db)
        spectrum = np.abs(np.fft.rfft(output, RATE))
        return level_db(spectrum[6000:8000]) - level_db(spectrum[100:300])

    assert 8 < tilt_db(18) - tilt_db(0) < 18
