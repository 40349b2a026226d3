"""The samples that 65c97e7 wrote. Each sound in them is a tone of 700 Hz."""

import io

import numpy as np
import pytest
import soundfile

from crossconv import Instrument
from crossconv.harness import Performance
from crossconv.instrument.midi_map import MidiMap
from crossconv.live.state_file import read_state
from support.hosts.states import values_in
from support.partials_files import load_and_save
from support.playing import RATE, level_db, strongest_hz
from support.released import NEWEST_SAMPLES, controls_in


@pytest.mark.parametrize("name", ["dynconvolver", "liveconvolver", "tvconvolver"])
def test_a_cabbage_project_has_its_controls_and_its_take(name):
    stored, played = (
        values_in((NEWEST_SAMPLES / f"states/{name}.state").read_bytes()),
        Instrument(name),
    )
    channels = controls_in(name, stored) | {key: stored[key] for key in played.kept_channels}
    channels |= {"sounds_folder": str(NEWEST_SAMPLES / "sounds")}
    header = dict.fromkeys(["ksmps", "input_channels", "output_channels", "zero_dbfs"])
    with Performance(played.orchestra(), sample_rate=RATE, controls=channels, **header) as csound:
        burst = np.outer(np.random.default_rng(0).normal(0, 0.1, 3200), [1, 0, 0, 0])
        heard = csound.process(burst).mean(axis=1)
        assert csound.get_control("width") == pytest.approx(0.7)
    assert level_db(heard) > -50
    assert strongest_hz(heard) == pytest.approx(700, abs=15)


def test_a_state_file_has_its_controls_and_its_freeze():
    state = read_state(NEWEST_SAMPLES / "tvconvolver.state", Instrument("tvconvolver"))
    assert (state.controls["width"], state.controls["length_seconds"]) == (0.7, 0.05)
    frozen, rate = soundfile.read(io.BytesIO(state.sounds[state.kept["kept_freeze_2"]]))
    assert np.abs(np.fft.rfft(frozen, rate)).argmax() == pytest.approx(700, abs=5)


def test_a_map_has_its_bindings():
    midi_map = MidiMap(Instrument("tvconvolver"))
    midi_map.load(NEWEST_SAMPLES / "tvconvolver.map")
    assert [*map(str, midi_map.bindings)] == ["dry=cc1", "width=cc2@3:0.2:0.8", "freeze_2=cc80"]


@pytest.mark.parametrize("file", ["partials.csv", "partials.sdif"])
def test_partials_play_the_two_tones_that_were_analysed(file):
    _, sound = load_and_save(NEWEST_SAMPLES / file, "", frames=800)
    spectrum = np.abs(np.fft.rfft(sound.reshape(800, -1)[:, 0])) / 400
    assert spectrum[[44, 132]] == pytest.approx([0.3, 0.1], rel=0.1)
