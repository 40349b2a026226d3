"""Nothing of an attack is heard more than 2 ms before it."""

import numpy as np
import pytest

from support.partial_opcodes import BINS, RATE, TRACKED, between, db, play, rms_db, tones
from support.recordings import recording
from support.signals import noise

TIME = np.arange(RATE // 5) / RATE
SOUNDS = {
    "pluck": lambda: 0.7 * np.sin(2 * np.pi * 440 * TIME) * np.exp(-8 * TIME),
    "bass": lambda: 0.7 * np.sin(2 * np.pi * 55 * TIME),
    "burst": lambda: 0.5 * noise(len(TIME), seed=1) * np.exp(-30 * TIME),
    "marimba": lambda: recording("marimba.aif", RATE)[0][: len(TIME)],
    "snare": lambda: recording("drum_snare_hard.flac", RATE)[0][: len(TIME)],
}


def start_ms(signal, level):
    assert np.abs(signal).max() > level
    return 1000 * (np.abs(signal) > level).argmax() / RATE


@pytest.mark.parametrize("method", [TRACKED, BINS])
@pytest.mark.parametrize("name", SOUNDS)
def test_wherever_it_lies_between_the_frames(name, method):
    for silence in (2048, 2090, 2175):
        source = np.append(np.zeros(silence), SOUNDS[name]())
        copy = play(source, 0.1, method=method).left
        for level in np.abs(source).max() * np.array([0.01, 0.1]):
            assert start_ms(copy, level) == pytest.approx(start_ms(source, level), abs=2)


@pytest.mark.parametrize(
    "settings", [{"speed": 1 / 8}, {"transpose": -12}, {"fftsize": 8192}, {"shortest": 0.05}]
)
def test_at_any_speed_pitch_or_window(settings):
    copy = play(np.append(np.zeros(2100), SOUNDS["pluck"]()), 0.6, **settings).left
    due_ms = 1000 * 2100 / RATE / settings.get("speed", 1)
    assert start_ms(copy, 0.001) == pytest.approx(due_ms, abs=2)


def test_over_a_note_that_rings_on():
    ringing = tones({440: 0.4, 880: 0.2}, 0.5)
    new = np.append(np.zeros(8100), tones({3000: 0.2}, 0.5))[: len(ringing)]
    early = (play(ringing + new, 0.5).left - ringing)[7000 : 8100 - RATE // 500]
    treble = np.diff(early) / (2 * np.sin(np.pi * 3000 / RATE))
    assert db(np.abs(treble).max() / 0.2) < -30


@pytest.mark.parametrize("place", [2048, 2100])
def test_a_click_is_not_lost(place):
    source = 0.8 * np.eye(1, 4000, place)[0]
    copy = play(source, 4000 / RATE).left
    assert rms_db(copy) == pytest.approx(rms_db(source), abs=6)
    assert not copy[: place - RATE // 500].any()


def test_the_pulses_of_a_low_note_are_no_attacks():
    source = tones({57 * harmonic: 0.2 / harmonic for harmonic in range(1, 60)})
    copy = play(source, fftsize=4096).left
    assert rms_db(between(copy - source)) < rms_db(source) - 25
