"""The takes of dynconvolver, sample for sample: a click that is played gives the response."""

import numpy as np
import pytest

from support.nulling import null_db
from support.parts import Part
from support.signals import pulses, steps
from support.timeline import process_with_changes

RATE = 8000  # a control period is exactly 4 ms
KSMPS = 32
LENGTH = 1600
DEFAULTS = {"length_seconds": LENGTH / RATE, "fade_in_seconds": 0, "fade_out_seconds": 0.02}
FRAMES = 6 * LENGTH
NOISE = np.random.default_rng(0).normal(0, 0.1, FRAMES)


def perform(played, recorded=NOISE, transients=(), **controls):
    """A control is a value, or {sample: value from then on}."""
    curves = {name: to if isinstance(to, dict) else {0: to} for name, to in controls.items()}
    changes = sorted((at, name, to) for name, curve in curves.items() for at, to in curve.items())
    inputs = [played, recorded, pulses(FRAMES, dict.fromkeys(transients or [0], bool(transients)))]
    with Part("steps", RATE, **DEFAULTS) as part:
        return process_with_changes(part, np.column_stack(inputs), changes)[:, 0]


def response_at(click, *arguments, **controls):
    return perform(pulses(FRAMES, {click: 1}), *arguments, **controls)[click:]


def assert_is_take(response, start, length=LENGTH, fade_in=1, fade_out=160):
    take = np.zeros(len(response))
    envelope = np.interp(
        np.arange(length), [-1, fade_in - 1, length - fade_out, length], [0, 1, 1, 0]
    )
    take[:length] = NOISE[start : start + length] * envelope
    assert null_db(response, take) < -100


def press(sample):
    return {sample: 1, sample + KSMPS: 0}


@pytest.mark.parametrize("step", range(4))
def test_each_take_is_heard_while_it_is_recorded(step):
    assert_is_take(response_at(step * LENGTH + 800), step * LENGTH)


def test_takes_have_their_envelope():
    response = response_at(800, fade_in_seconds=0.05, fade_out_seconds=0.1)
    assert_is_take(response, 0, fade_in=400, fade_out=800)


def test_moving_the_controls_leaves_the_running_take_alone():
    moves = {"length_seconds": {0: 0.2, 400: 0.05}, "fade_out_seconds": {0: 0.02, 400: 3}}
    assert_is_take(response_at(100, **moves), 0)


def test_waiting_for_the_take_gives_the_papers_delay_of_one_buffer():
    assert not response_at(800, wait_for_take=1).any()
    assert_is_take(response_at(2 * LENGTH + 800, wait_for_take=1), LENGTH)


@pytest.mark.parametrize(("crossfade_seconds", "share"), [(0.005, 0), (0.1, np.sqrt(0.5))])
def test_the_old_response_fades_out_over_the_crossfade(crossfade_seconds, share):
    recorded = NOISE * steps(FRAMES, {0: 1, LENGTH: 4})
    response = response_at(LENGTH + 400, recorded, crossfade_seconds=crossfade_seconds)
    takes = recorded[: 2 * LENGTH].reshape(2, -1)[:, :1000]
    old, new = np.linalg.lstsq(takes.T, response[:1000])[0]
    assert old == pytest.approx(share, abs=0.02)
    assert old**2 + new**2 == pytest.approx(1, abs=0.01)


def test_hold_keeps_the_take_that_is_heard():
    assert_is_take(response_at(4 * LENGTH, hold={LENGTH + 800: 1}), LENGTH)


def test_update_records_one_take_under_hold():
    assert_is_take(response_at(4 * LENGTH + 800, hold=1, update=press(2400)), 2400)


def test_update_ends_the_running_take_with_a_fade():
    assert_is_take(response_at(100, update=press(640)), 0, length=800)
    assert_is_take(response_at(1800, update=press(640)), 800)


@pytest.mark.parametrize("controls", [{}, {"update": press(3200)}, {"whole_beats": 1}], ids=str)
@pytest.mark.parametrize("scrap_samples", [0, 64])
def test_neither_silence_nor_a_scrap_replaces_a_response(controls, scrap_samples):
    recorded = NOISE * (np.arange(FRAMES) < LENGTH + scrap_samples)
    cut_off = [LENGTH + scrap_samples]
    response = response_at(4 * LENGTH, recorded, cut_off, tempo_bpm=300, beats=1, **controls)
    assert_is_take(response, 0)


def test_a_short_hit_does_replace_it():
    hit = slice(2 * LENGTH, 2 * LENGTH + 64)
    recorded = NOISE * steps(FRAMES, {0: 1, LENGTH: 0, hit.start: 1, hit.stop: 0})
    response = response_at(4 * LENGTH, recorded, [hit.start])
    assert null_db(response, np.pad(NOISE[hit], (0, len(response) - 64))) < -100


def test_quieter_playing_does_replace_it():
    recorded = NOISE * steps(FRAMES, {0: 1, LENGTH: 0.2})
    assert_is_take(5 * response_at(2 * LENGTH - 100, recorded), LENGTH)


def test_a_response_of_whole_beats_starts_on_the_beat():
    # A beat is 1920 samples, so 0.4 s rounds to two. A trigger comes in the period that ends on it.
    settings = {"whole_beats": 1, "tempo_bpm": 250, "beats": 1, "length_seconds": 0.4}
    response = response_at(5000, **settings)
    start = np.correlate(NOISE, response[:1000]).argmax()
    assert start == pytest.approx(3840, abs=KSMPS)
    assert_is_take(response, start, length=3840)


def test_a_response_starts_just_before_its_transient():
    response = response_at(6000, transients=[640, 1280, 3200], start_on_transient=1)
    assert_is_take(response, 3200 - 32)


def test_after_a_panic_nothing_old_returns():
    recorded = NOISE * (np.arange(FRAMES) < 2400)
    output = perform(NOISE, recorded, panic=press(2400))
    assert output[:2400].any()
    assert not output[2560:].any()
