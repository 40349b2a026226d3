import pytest

from support.hosts.scenes import SAME_DB, Scene


@pytest.mark.parametrize(("rate", "block"), [(44100, 333), (96000, 1001)])
def test_two_instances_sound_as_their_renders_at_the_reported_latency(plugins, name, rate, block):
    scene = Scene(name, rate)
    quieter = Scene(name, rate, {"output_db": -12})
    tracks = scene.track(plugins), quieter.track(plugins)
    first, second = scene.play(plugins, *tracks, block=block)
    assert scene.difference_db(first) < SAME_DB
    assert scene.difference_db(second, output_db=-12) < SAME_DB


def test_a_second_host_agrees(plugins, name):
    scene = Scene(name, 48000)
    [played] = scene.play(plugins, scene.track(plugins), host="pedalboard", block=17)
    assert scene.difference_db(played) < SAME_DB
