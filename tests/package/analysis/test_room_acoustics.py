import numpy as np
import pytest

from crossconv import InputError, room_acoustics
from crossconv.analysis.room.acoustics import OCTAVES_HZ, Octave
from crossconv.analysis.room.relief import energy_decay_relief
from support.recordings import recording
from support.synthetic_rooms import RATE, decaying_noise, decaying_tones, envelope, with_noise


def times(octave):
    return octave.edt_seconds, octave.t20_seconds, octave.t30_seconds


def clarity_db(t60_seconds, early_seconds):
    return 10 * np.log10(10 ** (6 * early_seconds / t60_seconds) - 1)


@pytest.mark.parametrize(("t60", "rate"), [(0.5, 96000), (1.5, 44100), (5, 24000)])
def test_an_exponential_decay_gives_its_time_and_clarity(t60, rate, monkeypatch):
    for hz in OCTAVES_HZ[1:]:
        monkeypatch.setattr(
            "crossconv.analysis.room.acoustics.OCTAVES_HZ", [hz]
        )  # the others go unread
        response = decaying_tones({hz: t60}, 1.1 * t60, rate)
        octave = room_acoustics(response, rate)[hz]
        assert times(octave) == pytest.approx([t60] * 3, rel=0.02)
        assert octave.c50_db == pytest.approx(clarity_db(t60, 0.05), abs=0.3)
        assert octave.c80_db == pytest.approx(clarity_db(t60, 0.08), abs=0.3)
        assert octave.energy_db == pytest.approx(10 * np.log10(response @ response), abs=0.2)


def test_each_octave_has_its_own_time():
    t60_by_hz = {125: 2.0, 500: 1.4, 2000: 1.0, 8000: 0.6}
    octaves = room_acoustics(decaying_tones(t60_by_hz, 2.5), RATE)
    for hz, t60 in t60_by_hz.items():
        assert times(octaves[hz]) == pytest.approx([t60] * 3, rel=0.02)


def test_the_ranges_are_those_of_the_standard():
    slopes = np.hypot(envelope(0.5, 4 * RATE), 0.07 * envelope(3, 4 * RATE))
    seconds = np.arange(len(slopes)) / RATE
    curve_db = 10 * np.log10(np.cumsum(slopes[::-1] ** 2)[::-1] / (slopes @ slopes))
    spans = [(curve_db <= a) & (curve_db >= b) for a, b in [(0, -10), (-5, -25), (-5, -35)]]
    expected = [-60 / np.polyfit(seconds[span], curve_db[span], 1)[0] for span in spans]
    octave = room_acoustics(slopes * np.cos(2 * np.pi * 2000 * seconds), RATE)[2000]
    assert times(octave) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("noise_db", [-200, -70, -50])
def test_decaying_noise_gives_its_time_above_any_floor(noise_db):
    rooms = [with_noise(decaying_noise(1.2, 3, seed), noise_db, seed + 50) for seed in range(4)]
    measured = [room_acoustics(room, RATE) for room in rooms]
    for hz in OCTAVES_HZ[3:]:
        mean = np.mean([times(octaves[hz])[1:] for octaves in measured], axis=0)
        assert mean == pytest.approx([1.2, 1.2], rel=0.05)


@pytest.mark.parametrize(("noise_db", "reached"), [(-50, 3), (-40, 2), (-28, 1)])
def test_noise_removes_the_figures_that_it_hides_and_leaves_the_others(noise_db, reached):
    clean = decaying_noise(1, 3, seed=1)
    expected, octaves = (
        room_acoustics(clean, RATE),
        room_acoustics(with_noise(clean, noise_db), RATE),
    )
    for hz in (1000, 2000, 4000):
        assert times(octaves[hz])[:reached] == pytest.approx(
            times(expected[hz])[:reached], rel=0.02
        )
        assert times(octaves[hz])[reached:] == (None,) * (3 - reached)
        # The product of noise and decay is random, so it grows with the noise's amplitude.
        scatter_db = 5 * 10 ** (noise_db / 20)
        assert octaves[hz].c80_db == pytest.approx(expected[hz].c80_db, abs=scatter_db)


def test_noise_that_was_faded_out_is_still_noise():
    clean = decaying_noise(1, 4, seed=1)
    faded = with_noise(clean, -50) * np.linspace(3, 0, len(clean)).clip(max=1)
    expected, octaves = room_acoustics(clean, RATE), room_acoustics(faded, RATE)
    for hz in OCTAVES_HZ[2:]:
        assert times(octaves[hz]) == pytest.approx(times(expected[hz]), rel=0.02)


def test_a_response_cut_short_keeps_the_times_that_it_reaches():
    octave = room_acoustics(decaying_tones({1000: 3}, 2), RATE)[1000]
    assert times(octave) == (pytest.approx(3, rel=0.005), pytest.approx(3, rel=0.005), None)


def test_silence_around_the_response_and_its_level_change_nothing():
    room = with_noise(decaying_noise(1, 2, seed=2), -55)
    plain, moved = room_acoustics(room, RATE), room_acoustics(1e-6 * np.pad(room, RATE), RATE)
    for hz in OCTAVES_HZ:
        assert times(moved[hz]) == pytest.approx(times(plain[hz]))
        assert moved[hz].c50_db == pytest.approx(plain[hz].c50_db)


def test_octaves_beyond_the_sample_rate_are_empty():
    octaves = room_acoustics(decaying_noise(1, 1.5, seed=3, rate=8000), 8000)
    assert octaves[4000] == octaves[8000] == Octave() != octaves[2000]


@pytest.mark.parametrize(
    ("sound", "cause"),
    [
        (np.zeros(RATE), "silent"),
        ([1, 0.5, 0.2], "too short"),
        (np.eye(1, RATE)[0], "too short"),
        ([1, np.nan], "non-finite"),
        (np.ones((2, RATE)), "channels, frames"),
        (with_noise(np.zeros(RATE // 2), 0), "no impulse response"),
        (np.sin(np.arange(RATE // 2) / 5), "does not decay"),
        (decaying_noise(20, 2, seed=6), "falls by 20 dB in no octave"),
        (decaying_noise(3, 3, seed=4)[::-1], "is loudest"),
        (np.tile(decaying_noise(0.5, 0.5, seed=5), 2), "grows loud again"),
    ],
)
def test_what_is_no_response_is_named(sound, cause):
    with pytest.raises(InputError, match=cause):
        room_acoustics(sound, RATE)


@pytest.mark.parametrize("name", ["fox.wav", "loop_amen.flac"])
def test_speech_and_music_are_no_response(name):
    with pytest.raises(InputError, match="no impulse response"):
        room_acoustics(*recording(name))


def test_the_relief_falls_at_each_frequency_by_its_own_slope():
    seconds, hz, relief_db = energy_decay_relief(decaying_tones({280: 2, 4500: 1}, 2.5), RATE)
    span = (seconds > 0.1) & (seconds < 0.7)
    for tone_hz, db_per_second in ((280, -30), (4500, -60)):
        slope = np.polyfit(seconds[span], relief_db[np.argmin(abs(hz - tone_hz)), span], 1)[0]
        assert slope == pytest.approx(db_per_second, rel=0.01)
