import numpy as np
import pytest

from crossconv import Instrument
from support.hosts.native import index_of, parameters_of
from support.hosts.native_scene import Scene
from support.hosts.scenes import SAME_DB, difference_db

_CONVOLVERS = ["dynconvolver", "laivconv", "liveconvolver", "tvconvolver"]
_UNITS = {"db": "dB", "hz": "Hz", "seconds": "s"}


@pytest.mark.parametrize(("rate", "block"), [(44100, 333), (96000, 7)])
def test_two_instances_sound_as_their_renders(plugins, name, rate, block):
    scene = Scene(plugins, name, rate)
    quieter = scene.track(parameters=parameters_of(name, output_db=-12))
    first, second = scene.play(scene.track(), quieter, block=block)
    assert scene.difference_db(first) < SAME_DB
    assert scene.difference_db(second, output_db=-12) < SAME_DB


def test_a_second_host_agrees(plugins, name):
    scene = Scene(plugins, name)
    [played] = scene.play(host="pedalboard", block=1000)
    assert scene.difference_db(played) < SAME_DB


@pytest.mark.parametrize("instrument", ["hybridverb", "mimic"])
def test_a_fresh_plugin_plays_what_is_built_in(plugins, instrument):
    scene = Scene(plugins, instrument)
    scene.controls = {}
    assert scene.difference_db(*scene.play()) < SAME_DB


@pytest.mark.parametrize("convolver", _CONVOLVERS)
def test_the_second_player_may_come_from_the_sidechain(plugins, convolver):
    scene = Scene(plugins, convolver)
    switch = parameters_of(convolver, sidechain=1)
    [played] = scene.play(scene.track(sound=scene.sound[:, [0, 0, 1, 1]], parameters=switch))
    assert scene.difference_db(played) < SAME_DB


def test_a_mono_track_gets_the_mean(plugins):
    scene = Scene(plugins, "hybridverb")
    scene.sound = scene.sound[:, [0, 0]]
    [played] = scene.play(scene.track(sound=scene.sound[:, :1]), host="pedalboard")
    mean = scene.rendered().mean(axis=1, keepdims=True)
    assert difference_db(played.sound[played.latency :], mean) < SAME_DB


def test_the_beat_is_the_hosts_whatever_the_blocks(plugins):
    scene = Scene(plugins, "laivconv", beat_cuts=1, beats=1, transients_1=0, transients_2=0)
    [played] = scene.play(block=1001, bpm=171)
    assert scene.difference_db(played, tempo_bpm=171) < SAME_DB
    assert scene.difference_db(played) > -20


def test_bypass_passes_the_input(plugins):
    scene = Scene(plugins, "tvconvolver")
    [played] = scene.play(scene.track(parameters={index_of("tvconvolver", "bypass"): 1}))
    assert np.array_equal(played.sound[played.latency :], scene.sound[: -played.latency])


def test_each_control_is_a_parameter_with_a_name_of_its_own(plugins, name):
    [played] = Scene(plugins, name).play(block=4096)
    controls = [each for each in Instrument(name).controls.values() if not each.is_file]
    names = played.parameters[1 : 1 + len(controls)]
    assert len(set(names)) == len(controls)
    assert names[index_of(name, "output_db") - 1] == "Output"
    for control, unit in zip(controls, played.units[1:], strict=False):
        assert unit == _UNITS.get(control.name.rpartition("_")[2], unit)
