"""With no setting at all, mimic's first key is strong and in tune, and a pluck does not click."""

import numpy as np
import pytest
from scipy.signal import butter, sosfilt

from support.moves import perform
from support.playing import RATE, between, instrument, level_db, silence, strongest_hz
from support.recordings import recording, recording_path
from support.small_sources import rising_tones


def a4(**controls):
    output = perform("mimic", [silence(0.6)], controls, [(0, "note69", 127)])
    return between(output.mean(axis=1), 0.1, 0.6)


def start_of(name):
    return {"source_file": str(recording_path(name)), "end_seconds": 2.5}


@pytest.mark.parametrize("controls", [{}, {"tune": 0, "auto_seek": 0}], ids=["now", "formerly"])
def test_the_keys_sound_in_tune_without_a_file(controls):
    output = a4(**controls)
    assert strongest_hz(output) == 440
    assert level_db(output) > -30


@pytest.mark.parametrize(
    "name", ["perc_bell.flac", "fox.wav", "mary.wav", "guit_e_slide.flac", "bass_voxy_hit_c.flac"]
)
def test_the_first_key_is_as_strong_as_the_source_and_a_harmonic_tone_on_440_hz(name):
    output = a4(headroom_notes=1, **start_of(name))
    source = between(recording(name, RATE)[0], 0, 2.5)
    loudest_db = max(level_db(source[at : at + 1024]) for at in range(0, len(source) - 1024, 256))
    assert level_db(output) > loudest_db - 8
    powers = np.abs(np.fft.rfft(output * np.hanning(len(output)), RATE)) ** 2
    harmonics = np.maximum(np.arange(len(powers)) / 440, 0.5001)
    assert powers[np.abs(harmonics / np.round(harmonics) - 1) < 0.02].sum() > 0.8 * powers.sum()


def test_the_moment_is_shown_and_seek_overrules_it_until_find_is_switched_on():
    with instrument("mimic").start(RATE, {"source_file": rising_tones()}, offline=True) as played:

        def after(control, value):
            played.set_control(control, value)
            played.process(np.zeros((3200, 2)))
            seconds = float(played.get_text("snapshot_caption_text").split()[2])
            return seconds, played.get_control("seek"), played.get_control("auto_seek")

        found = after("IS_EDITOR_OPEN", 1)
        assert found == pytest.approx((0.3, 0.25, 1), abs=0.04)
        assert after("seek", 0.9) == (0.54, 0.9, 0)
        assert after("auto_seek", 1) == found


def test_the_window_names_no_pitch_for_a_hiss():
    controls = {"source_file": str(recording_path("fox.wav")), "seek": 0.25}
    with instrument("mimic").start(RATE, controls, offline=True) as played:
        played.set_control("IS_EDITOR_OPEN", 1)
        played.process(np.zeros((3200, 2)))
        assert played.get_text("pitch_caption_text") == "No pitch at this moment"


@pytest.mark.parametrize("transpose", [0, -5])
@pytest.mark.parametrize("name", ["guit_harmonics.flac", "guit_e_fifths.flac", "ambi_piano.flac"])
def test_a_pluck_has_no_more_treble_than_its_source(name, transpose):
    source, rate = recording(name)
    controls = {"source_file": str(recording_path(name)), "transpose": transpose}
    copy = instrument("mimic").render(sample_rate=rate, controls=controls).mean(axis=1)
    treble = butter(8, 13000, "highpass", fs=rate, output="sos")
    assert np.abs(sosfilt(treble, copy)).max() < 1.2 * np.abs(sosfilt(treble, source)).max()
