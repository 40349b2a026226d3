"""Each `play` is another process with another, empty home."""

from pathlib import Path

import numpy as np
import pytest

from crossconv import Instrument
from support.hosts import Track, play
from support.hosts.native import contents_of, encoded, index_of, parameters_of
from support.hosts.native_scene import Scene
from support.hosts.scenes import SAME_DB
from support.hosts.states import wrapped
from support.playing import level_db

_RATE = 44100
_SECONDS = np.arange(4 * _RATE) / _RATE
_SWITCHES = {"liveconvolver": None, "dynconvolver": "hold", "tvconvolver": "freeze_2"}


def _second_player(hz):
    return np.outer(np.sin(2 * np.pi * hz * _SECONDS) * (_SECONDS > 0.2), [0, 0.1])


def _pressed(name, control, start, end=99):
    return {index_of(name, control): ((start < _SECONDS) & (end > _SECONDS)).astype(np.float32)}


def _pitch_of_the_take(bundle, state, host="pedalboard", **track):
    """In the first 0.1 s at another rate."""
    noise = np.outer(np.random.default_rng(0).normal(0, 0.05, 4800), [1, 0])
    [later] = play(Track(bundle, noise, state=state, **track), host=host, rate=48000, seconds=0.1)
    heard = later.sound[:, 0]
    assert level_db(heard) > -50
    return np.abs(np.fft.rfft(heard * np.hanning(len(heard)), 48000)).argmax()


@pytest.mark.parametrize("convolver", _SWITCHES)
def test_a_take_is_there_from_the_start_in_another_host_at_another_rate(plugins, convolver):
    bundle, switch = plugins / f"{convolver}.vst3", _SWITCHES[convolver]
    parameters = _pressed(convolver, switch, 1.5) if switch else {}
    [first] = play(Track(bundle, _second_player(700), parameters=parameters), seconds=4)
    assert _pitch_of_the_take(bundle, first.state) == pytest.approx(700, abs=20)


def test_a_slot_comes_back_beside_a_newer_take(plugins):
    name = "liveconvolver"
    bundle = plugins / f"{name}.vst3"
    store = _pressed(name, "store", 3, 3.1)
    [first] = play(Track(bundle, _second_player(700), parameters=store), seconds=4)
    [second] = play(Track(bundle, _second_player(1500), state=first.state), seconds=4)
    assert _pitch_of_the_take(bundle, second.state) == pytest.approx(1500, abs=20)
    recall = {index_of(name, "recall"): (np.arange(4800) > 512).astype(np.float32)}
    pitch = _pitch_of_the_take(bundle, second.state, "dawdreamer", parameters=recall)
    assert pitch == pytest.approx(700, abs=20)


@pytest.mark.parametrize("instrument", ["hybridverb", "mimic"])
def test_a_file_is_saved_again_byte_for_byte_and_plays_at_another_rate(plugins, instrument):
    scene = Scene(plugins, instrument)
    [first] = scene.play(scene.track(parameters=parameters_of(instrument, output_db=-6)))
    description, data = contents_of(first.state)
    [(control, path)] = scene.controls.items()
    start, length = description["files"][control]["data"]
    assert data[start : start + length] == Path(path).read_bytes()

    later = Scene(plugins, instrument, 88200)
    [restored] = later.play(later.track(state=first.state))
    assert later.difference_db(restored, output_db=-6) < SAME_DB


def test_every_knob_comes_back(plugins, name):
    random = np.random.default_rng(0)
    values = {
        control.name: control.value_at(random.uniform())
        for control in Instrument(name).controls.values()
        if control.is_stored and not control.is_file and not control.choices
    }
    bundle, sound = plugins / f"{name}.vst3", None if name == "mimic" else np.zeros((1, 2))
    [first] = play(Track(bundle, sound, parameters=parameters_of(name, **values)), seconds=0.02)
    [second] = play(Track(bundle, sound, state=first.state), seconds=0.02)
    saved = contents_of(second.state)[0]["controls"]
    assert {control: saved[control] for control in values} == pytest.approx(values)


@pytest.mark.parametrize("effect", ["liveconvolver", "hybridverb"])
def test_the_first_version_still_opens(plugins, effect):
    """A take or a room of 700 Hz, and Output at -3 dB."""
    sample = Path(__file__).parents[1] / f"data/native-{effect}-version-1.bin"
    bundle, state = plugins / f"{effect}.vst3", wrapped(sample.read_bytes())
    assert _pitch_of_the_take(bundle, state) == pytest.approx(700, abs=20)
    [played] = play(Track(bundle, np.zeros((1, 2)), state=state), seconds=0.02)
    assert contents_of(played.state)[0]["controls"]["output_db"] == -3


def _take(**entry):
    take = {"text": "sound-0123456789abcdef", "rate": 48000, "channels": [[0, 8]]} | entry
    return {"kept": {"kept_take": take}}


@pytest.mark.parametrize(
    ("fault", "version"),
    [
        ({}, 2),
        ({"controls": {"output_db": "loud"}}, 1),
        ({"kept": [1]}, 1),
        (_take(channels=[[4, 8]]), 1),
        (_take(channels=[[0, 8], [0, 4]]), 1),
        (_take(rate=0), 1),
        ({"files": {"load_file": {"path": "a.wav", "data": [-1, 2]}}}, 1),
    ],
)
def test_a_state_that_makes_no_sense_is_refused_whole(plugins, fault, version):
    description = {"instrument": "liveconvolver", "controls": {"output_db": -40}} | fault
    state = wrapped(encoded(description, bytes(8), version))
    track = Track(plugins / "liveconvolver.vst3", np.zeros((1, 2)), state=state)
    [played] = play(track, seconds=0.02)
    assert contents_of(played.state)[0]["controls"]["output_db"] == 0
