"""Each trigger records the right stretch of input 2, and it is heard while it is recorded."""

import numpy as np
import pytest
from scipy.signal import fftconvolve

from support.nulling import assert_nulls
from support.playing import RATE, level_db, noise, play, silence
from support.responses import (
    PERIOD,
    by_hand,
    clicks,
    convolve,
    faded,
    held,
    hiss,
    perform,
    placed,
    start,
)

RECORDED = hiss(400)


@pytest.mark.parametrize("rate", [44100, 48000])
def test_the_first_take_is_convolved_while_it_is_recorded(rate):
    played = hiss(300, seed=1)
    output = convolve(played, RECORDED, rate=rate, transients_2=1, length_seconds=0.1)
    response = faded(RECORDED[: rate // 10], fade_out_samples=int(0.005 * rate))
    assert_nulls(output, fftconvolve(played, response)[: len(played)])


def test_the_pedal_records_while_it_is_held():
    output = convolve(clicks(200, 20), RECORDED, held("record", 20, 50))
    assert_nulls(output, placed(faded(by_hand(RECORDED, 20, 50)), 20, 200))


def test_looking_back_reaches_across_the_seam_of_the_ring_buffer():
    seam = int(8 * RATE / PERIOD)
    recorded, periods = hiss(seam + 200), seam + 200
    output = convolve(
        clicks(periods, seam + 20),
        recorded,
        held("record", seam + 20, 30),
        lookback_seconds=50.5 * PERIOD / RATE,
    )
    assert_nulls(output, placed(faded(by_hand(recorded, seam - 30, 80)), seam + 20, periods))


def test_the_beat_records_and_a_pause_leaves_the_response_alone():
    # A beat every 100 periods, from the first on.
    clock = {"beat_records": 1, "beats": 0.25, "tempo_bpm": 15 * RATE / (100.001 * PERIOD)}
    recorded = RECORDED[: 180 * PERIOD]
    output = convolve(clicks(400, 10, 320), recorded, length_seconds=0.05, **clock)
    first, second = (faded(recorded[at * PERIOD :][: int(0.05 * RATE)]) for at in (0, 100))
    assert_nulls(output, placed(first, 10, 400) + placed(second, 320, 400))


def test_a_hit_that_ends_long_before_the_first_response_is_still_heard():
    output = play("liveconvolver", noise(0.1), np.concatenate([silence(2), noise(0.3, seed=1)]))
    assert level_db(output[2 * RATE : round(2.3 * RATE)]) > -35


def test_the_displays_show_the_buffer_the_take_and_the_response():
    recorded = np.concatenate([np.full(200 * PERIOD, 0.1), np.full(200 * PERIOD, 0.01)])
    changes = [*held("record", 140, 100), (260, "delay_seconds", 0.001)]
    layers = [("ring_display", 0), ("ring_display", 1), ("response_display", 0)]
    with start() as performance:
        perform(performance, np.zeros(450 * PERIOD), recorded, changes)
        ring, taken, response = (60 * performance.bars(*layer) - 60 for layer in layers)
    # A bar of the ring spans 64 periods.
    assert ring[:8] == pytest.approx([-20, -20, -20, -20, -40, -40, -40, -60])
    assert taken[:5] == pytest.approx([-60, -60, -20, -20, -60])
    assert response[[5, 45, 55, 75]] == pytest.approx([-20, -20, -40, -40])


def test_a_sound_that_is_cut_off_stays_the_response():
    tone = 0.1 * np.sin(2 * np.pi * 400 * np.arange(200 * PERIOD + 20) / RATE)
    output = convolve(clicks(400, 300), tone, transients_2=1, length_seconds=0.05)
    assert_nulls(output, placed(faded(tone[: int(0.05 * RATE)]), 300, 400))


def test_panic_drops_the_response_but_not_the_slots():
    changes = [*held("record", 0, 20), *held("store", 30), *held("panic", 40), *held("recall", 200)]
    output = convolve(clicks(250, 150, 210), RECORDED, changes)
    assert_nulls(output, placed(faded(by_hand(RECORDED, 0, 20)), 210, 250))


def ring_after(recorded_periods):
    """What a click sounds like after the recording, with transients starting the takes."""
    recorded = np.pad(recorded_periods, (0, 900 * PERIOD - len(recorded_periods)))
    output = convolve(clicks(900, 700), recorded, transients_2=1, length_seconds=0.6)
    return output[700 * PERIOD :]


def test_a_damped_sound_does_not_replace_the_take():
    ringing = 0.2 * np.sin(np.arange(450 * PERIOD) / 3)
    damped = np.append(ringing, ringing[: 8 * PERIOD] / 10)
    assert_nulls(ring_after(damped), ring_after(ringing))


@pytest.mark.parametrize("false_start", [0, 0.05], ids=["alone", "after a faint start"])
def test_a_short_hit_becomes_the_take(false_start):
    hit = hiss(20, seed=2)
    recorded = placed(RECORDED[: 10 * PERIOD], 0, 680) + placed(hit, 650, 680)
    recorded += placed(false_start * RECORDED[: 100 * PERIOD], 450, 680)
    response = ring_after(recorded)
    assert level_db(response[22 * PERIOD :]) < -100
    assert np.correlate(hit, response[: 10 * PERIOD]).max() > 0.9 * np.sum(
        response[: 10 * PERIOD] ** 2
    )
