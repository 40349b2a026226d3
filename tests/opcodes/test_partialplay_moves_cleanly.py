import numpy as np
import pytest
from scipy.signal import hilbert
from scipy.signal.windows import tukey

from support.partial_opcodes import (
    BINS,
    BUZZ,
    KSMPS,
    RATE,
    SAWTOOTH,
    SINE,
    TRACKED,
    amplitude_at,
    between,
    click_db,
    db,
    pitch_hz,
    play,
    rms_db,
    saved,
    spectrum,
    stray_db,
    sweep,
    switch,
    tones,
)
from support.recordings import recording

HARMONIC = {220: 0.3, 440: 0.2, 660: 0.1}
INHARMONIC = {203.7: 0.3, 561.3: 0.2, 1099.1: 0.1}
HELD = {"seek": 0.5, "speed": 0, "threshold": -30}
PERIOD_TIMES = np.arange(RATE // KSMPS) * KSMPS / RATE
GLIDE = sweep(np.linspace(300, 900, RATE))


@pytest.mark.parametrize("method", [TRACKED, BINS])
@pytest.mark.parametrize("partials", [HARMONIC, INHARMONIC], ids=["harmonic", "inharmonic"])
def test_a_held_frame_is_steady_and_free_of_clicks(partials, method):
    # An abrupt start would select far bins too, which then hold the window's leakage.
    source = tones(partials) * tukey(RATE, 0.4)
    copy = play(source, 3, method=method, **HELD)
    assert set(copy.position) == {0.5}
    assert click_db(copy.left) < -80
    for part in copy.left.reshape(6, -1):
        assert stray_db(part, partials) < -70
        for hz, amplitude in partials.items():
            assert amplitude_at(part, hz) == pytest.approx(amplitude, rel=0.02)


def test_a_held_bell_does_not_decay():
    bell, _ = recording("perc_bell.flac", RATE)
    levels = [rms_db(second) for second in play(bell[:RATE], 3, **HELD).left.reshape(3, -1)]
    assert np.ptp(levels) < 0.5
    assert levels[0] == pytest.approx(rms_db(between(bell, 0.45, 0.55)), abs=3)


@pytest.mark.parametrize(
    "change",
    [
        {"seek": switch(0.1, 0.5, 0.25)},
        {"seek": switch(0.1, 5, 0.25)},
        {"seek": switch(5, 0.3, 0.25)},
        {"seek": PERIOD_TIMES, "speed": 0},
        {"seek": np.random.default_rng(1).uniform(0.2, 0.8, 500)},
        {"speed": switch(1, -0.5, 0.25)},
        {"take": switch(0, 1, 0.25), "start": switch(0, 0.4, 0.25)},
    ],
    ids=["jump", "jump out", "jump in", "drag", "scatter", "reverse", "new set"],
)
def test_a_change_does_not_click(change):
    copy = play(GLIDE, 0.5, threshold=-30, **change).left
    assert not np.allclose(copy, play(GLIDE, 0.5, threshold=-30).left, atol=0.1)
    assert click_db(copy) < -60


@pytest.mark.parametrize(("old", "new"), [(SINE, SAWTOOTH), (BUZZ, SINE), (SAWTOOTH, BUZZ)])
def test_a_change_of_waveform_does_not_click(old, new):
    # At this pitch there is a wide gap between the harmonics, which a click would fill.
    copy = play(tones({5000: 0.3}), 0.5, wave=switch(old, new, 0.25), **HELD).left
    assert (
        stray_db(copy, [hz + near for hz in (5e3, 1e4, 15e3) for near in range(-600, 601, 40)])
        < -90
    )
    assert amplitude_at(copy[-3200:], 10000) != pytest.approx(
        amplitude_at(copy[:3200], 10000), rel=0.2
    )


def test_a_jump_arrives_at_its_place():
    copy = play(GLIDE, 0.5, seek=switch(0.1, 0.75, 0.1), speed=0, threshold=-30)
    assert between(pitch_hz(copy.left), 0.2, 0.4) == pytest.approx(750, rel=0.01)


@pytest.mark.parametrize("transpose", [-12, 0, 7])
@pytest.mark.parametrize("speed", [0.5, 1, 2, -1])
def test_transpose_and_speed_are_independent(speed, transpose):
    seconds, seek = 1 / abs(speed), float(speed < 0)
    copy = play(GLIDE, seconds + 0.1, seek=seek, speed=speed, transpose=transpose, threshold=-30)
    position = seek + speed * np.arange(len(copy.left)) / RATE
    inside = np.abs(position - 0.5) < 0.35
    wanted_hz = (300 + 600 * position) * 2 ** (transpose / 12)
    assert np.abs(pitch_hz(copy.left) / wanted_hz - 1)[inside].max() < 0.01
    assert np.abs(db(np.abs(hilbert(copy.left))[inside] / 0.5)).max() < 0.5
    assert np.abs(copy.position - position)[inside].max() < 0.003
    assert not copy.left[round((seconds + 0.01) * RATE) :].any()


def test_transpose_can_be_a_vibrato():
    semitones = np.sin(2 * np.pi * 5 * PERIOD_TIMES)
    copy = play(tones({440: 0.5}), transpose=semitones, **HELD).left
    wanted_hz = 440 * 2 ** (np.repeat(semitones, KSMPS) / 12)
    assert between(pitch_hz(copy)) == pytest.approx(between(wanted_hz), rel=0.003)
    assert click_db(copy) < -70


@pytest.mark.parametrize(("wave", "slope"), [(SAWTOOTH, -1), (BUZZ, 0)])
def test_a_waveform_has_its_harmonics_and_the_level_of_the_sine(wave, slope):
    copy = play(tones({500: 0.1}), 0.5, wave=wave, **HELD).left
    numbers = np.arange(1, 11.0)
    harmonics = np.array([amplitude_at(copy, 500 * number) for number in numbers])
    assert harmonics / harmonics[0] == pytest.approx(numbers**slope, rel=0.02)
    assert rms_db(copy) == pytest.approx(rms_db(tones({500: 0.1})), abs=0.5)


@pytest.mark.parametrize("wave", [SAWTOOTH, BUZZ])
@pytest.mark.parametrize("hz", [55, 220, 880])
def test_a_waveform_peaks_at_less_than_twice_the_sine(wave, hz):
    assert 0.5 < np.abs(play(tones({hz: 0.5}), 0.1, wave=wave, **HELD).left).max() < 1


@pytest.mark.parametrize("wave", [SINE, SAWTOOTH, BUZZ])
@pytest.mark.parametrize("transpose", [-24, 0, 17, 36, 53])
def test_no_waveform_aliases(wave, transpose):
    hz = 617 * 2 ** (transpose / 12)
    copy = play(tones({617: 0.1}), 0.5, wave=wave, transpose=transpose, **HELD).left
    assert spectrum(copy)[1].max() > 0.005
    assert stray_db(copy, np.arange(hz, RATE / 2, hz)) < -70


@pytest.mark.parametrize("wave", [SINE, SAWTOOTH, BUZZ])
@pytest.mark.parametrize("transpose", [57, 72, 96])
def test_a_partial_above_the_nyquist_frequency_is_silent(wave, transpose):
    copy = play(tones({617: 0.5}), 0.1, wave=wave, transpose=transpose, **HELD)
    assert copy.partials[0] == 1
    assert np.abs(copy.left).max() < 1e-5


def test_a_file_of_a_higher_rate_does_not_alias(tmp_path):
    source = saved(tmp_path, tones({1000: 0.3, 25000: 0.3}, 1, 96000), 96000)
    assert stray_db(between(play(source).left), [1000]) < -70
