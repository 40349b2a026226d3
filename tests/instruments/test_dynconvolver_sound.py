"""What dynconvolver's shaping and cross-filter do, and what it makes of awkward pairs of sounds."""

import numpy as np
import pytest

from crossconv.instrument import Instrument
from support.playing import RATE, between, level_db, noise, silence, sound, tone

DYNCONVOLVER = Instrument("dynconvolver")
both_inputs = pytest.mark.parametrize("number", [1, 2])


def perform(first, second, seconds, **controls):
    """No tail, which would take most of the time."""
    block = np.zeros((round(seconds * RATE / 32) * 32, 4))
    for channel, samples in enumerate((first, second)):
        block[: len(samples), channel] = samples[: len(block)]
    with DYNCONVOLVER.start(RATE, controls) as performance:
        return performance.process(block).mean(axis=1)


def shaped(number, samples, **controls):
    """One input as the convolver gets it: the other is a click."""
    click = np.append(np.zeros(40), 0.5)
    pair = (samples, click) if number == 1 else (click, samples)
    named = {name.replace("N", str(number)): value for name, value in controls.items()}
    return perform(*pair, len(samples) / RATE, auto_level=0, whiten=0, **named)


def band_db(samples, low_hz, high_hz):
    return level_db(np.abs(np.fft.rfft(samples * np.hanning(len(samples)), RATE))[low_hz:high_hz])


@both_inputs
def test_the_filters_keep_a_band(number):
    output = shaped(number, noise(0.3), highpass_N_hz=1000, lowpass_N_hz=2000)
    assert band_db(output, 1200, 1700) > band_db(output, 150, 250) + 20
    assert band_db(output, 1200, 1700) > band_db(output, 7000, 9000) + 20


@both_inputs
def test_the_mix_weighs_attack_against_sustain(number):
    def attack_over_sustain_db(**controls):
        output = shaped(number, noise(0.25), **controls)
        return level_db(between(output, 0.012, 0.03)) - level_db(between(output, 0.15, 0.2))

    assert attack_over_sustain_db(sustain_N=0.1) == pytest.approx(20, abs=4)
    assert attack_over_sustain_db(sustain_N=0.1, decay_N_seconds=1) < 4
    assert attack_over_sustain_db(transient_N=0.1) < -10


def test_the_cross_filter_keeps_what_both_have_now_and_adds_no_delay():
    second = np.concatenate([tone(500, 0.3), tone(2000, 0.3)])[10:]  # not from a zero crossing
    output = perform(np.append(np.zeros(100), noise(1)), second, 1, cross_filter=1)
    assert np.flatnonzero(np.abs(output) > 1e-12)[0] == 100
    later = between(output, 0.4, 0.6)
    assert band_db(later, 1950, 2050) > band_db(later, 450, 550) + 40
    assert level_db(between(output, 0.85, 1)) < -80


@pytest.mark.parametrize("blend", [0.5, 1])
def test_a_blend_keeps_the_level(blend):
    output = perform(sound("loop_amen.flac"), sound("fox.wav", 1.5), 1.5, cross_filter=blend)
    assert level_db(output) == pytest.approx(-20, abs=5)


def test_a_hit_that_ends_before_the_response_begins_is_heard():
    output = perform(noise(0.1), np.concatenate([silence(0.6), noise(0.3, seed=1)]), 1)
    assert not between(output, 0, 0.59).any()
    assert level_db(between(output, 0.6, 0.9)) > -32


def test_a_player_who_goes_on_is_not_doubled():
    first = np.concatenate([tone(500, 0.2), tone(2000, 0.5)])
    output = between(perform(first, np.concatenate([silence(0.4), noise(0.3)]), 0.7), 0.4, 0.7)
    assert band_db(output, 1990, 2010) > band_db(output, 490, 510) + 25


def test_a_single_hit_serves_for_many_lengths():
    output = perform(noise(2), sound("drum_snare_hard.flac"), 2, length_seconds=0.3)
    assert level_db(between(output, 1.5, 2)) == pytest.approx(-20, abs=5)


def test_a_response_can_wait_for_a_real_attack():
    hum = 0.02 * tone(100, 0.8)
    second = (
        hum + np.concatenate([silence(0.4), sound("drum_snare_hard.flac"), silence(1)])[: len(hum)]
    )
    second[:4000] *= np.linspace(0, 1, 4000)
    output = perform(noise(0.8), second, 0.8, start_on_transient=1)
    assert np.flatnonzero(output)[0] / RATE == pytest.approx(0.405, abs=0.008)
