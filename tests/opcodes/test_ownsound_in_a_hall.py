import numpy as np
import pytest
from scipy.signal import fftconvolve

from crossconv.harness import run
from support.hall import hum, mains_turns, room_paths
from support.microphones import RATE, at_level, between, hiss, ownsound, player
from support.playing import level_db


def test_the_loudspeakers_are_no_playing_and_a_soft_entry_is_found_within_150_ms():
    played = player("loop_amen.flac", 7)
    microphone = at_level(fftconvolve(played, np.pad(room_paths()[0], (700, 0)))[: 7 * RATE], -45)
    microphone[6 * RATE :] += at_level(np.sin(2 * np.pi * 523 * np.arange(RATE) / RATE), -35)
    microphone += hiss(7, -65)
    orchestra = """
        instr 1
        a1, aPlayed inch 1, 2
        a1, a2, k1, k2 ownsound a1, a(0), aPlayed, aPlayed
        out upsamp(k1)
        endin
    """
    plays = run(orchestra, [microphone, played], sample_rate=RATE, input_channels=2).audio.ravel()
    assert not between(plays, 3, 5.99).any()
    assert between(plays, 6.15, 7).all()


@pytest.mark.parametrize("hz", [50, 60])
def test_hum_is_cancelled_and_is_no_playing(hz):
    heard = ownsound(*np.add(hum(4, -42, hz), [hiss(4, -70), hiss(4, -70, seed=1)]))
    assert level_db(heard.own[:, 2 * RATE :]) < -42 - 20
    assert not heard.plays[:, 2 * RATE :].any()


def buzz(seconds, level, hz, slope):
    """Harmonics up to 6 kHz, in the phases of a dimmer's pulses."""
    turns = 2 * np.pi * mains_turns(seconds, hz)
    return at_level(sum(np.cos(n * turns) / n**slope for n in range(1, 6000 // hz)), level)


@pytest.mark.parametrize("slope", [0, 0.5, 1])
@pytest.mark.parametrize(("hz", "level"), [(50, -45), (60, -55)])
def test_buzz_is_no_playing_and_a_soft_note_over_it_is(hz, level, slope):
    sound = buzz(8, level, hz, slope) + hiss(8, -80)
    sound[5 * RATE :] += at_level(np.sin(2 * np.pi * 1320 * np.arange(3 * RATE) / RATE), level + 3)
    plays = ownsound(sound, 0 * sound).plays[0]
    assert not between(plays, 2, 4.99).any()
    assert between(plays, 5.15, 8).all()


@pytest.mark.parametrize("hz", [49, 100, 150, 300])
def test_a_soft_note_near_the_mains_is_no_hum(hz):
    turns = 2 * np.pi * hz * np.arange(3 * RATE) / RATE
    note = at_level(sum(np.sin(n * turns) / n for n in range(1, 7)), -42) + hiss(3, -70)
    assert np.array_equal(ownsound(note, 0 * note).own[0], note)


@pytest.mark.parametrize("db_per_second", [6, 17])
@pytest.mark.parametrize("hz", [50, 60])
def test_a_decay_on_the_mains_is_no_hum(hz, db_per_second):
    time = np.arange(3 * RATE) / RATE
    boom = 0.03 * np.sin(2 * np.pi * hz * time) * 10 ** (-db_per_second * time / 20)
    assert np.array_equal(ownsound(boom, 0 * boom).own[0], boom)


def test_an_offset_is_taken_away_and_is_no_playing():
    heard = ownsound(hiss(1, -70) + 0.01, np.zeros(RATE))
    assert level_db(between(heard.own[0], 0.2, 1)) < -69
    assert not heard.plays.any()
