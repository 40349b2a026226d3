import pytest

from support.hosts.scenes import SAME_DB, Scene, difference_db
from support.hosts.states import values_in

# A control, its place from 0 to 1 as a host sets it, and the value that this stands for.
_MOVES = {
    "dynconvolver": ("cross_filter", 0.5, 0.5),
    "hybridverb": ("dry", 0.5, 0.5),
    "laivconv": ("processes", 1 / 9, 2),
    "liveconvolver": ("transpose", 0.75, 12),
    "mimic": ("transpose", 0.625, 12),
    "tvconvolver": ("whiten", 0.5, 0.5),
}
_ON_THE_BEAT = {
    "dynconvolver": {"whole_beats": 1, "length_seconds": 0.3},
    "laivconv": {"beat_cuts": 1, "transients_1": 0, "transients_2": 0},
    "liveconvolver": {"beat_records": 1, "transients_2": 0},
    "tvconvolver": {"beat_restarts": 1},
}


def test_a_parameter_is_heard_saved_and_restored_in_another_session(plugins, name):
    control, place, value = _MOVES[name]
    move = (-1e-4, control, value)  # in the last period of the host's warm-up
    scene = Scene(name)
    [moved] = scene.play(plugins, scene.track(plugins, parameters={control: place}))
    assert scene.difference_db(moved, [move]) < SAME_DB
    assert scene.difference_db(moved) > -20
    saved = values_in(moved.state)
    assert {file: saved[file] for file in scene.controls} == scene.controls

    later = Scene(name, 96000)
    [restored] = later.play(plugins, later.track(plugins, state=moved.state), block=777)
    assert later.difference_db(restored, [move]) < SAME_DB


@pytest.mark.parametrize("convolver", _ON_THE_BEAT)
def test_the_second_player_may_come_from_the_sidechain(plugins, convolver):
    scene = Scene(convolver)
    track = scene.track(plugins, sound=scene.sound[:, [0, 0, 1, 1]], parameters={"sidechain": 1})
    [played] = scene.play(plugins, track, block=333)
    assert scene.difference_db(played) < SAME_DB


@pytest.mark.parametrize("convolver", _ON_THE_BEAT)
def test_a_stereo_player_keeps_their_place(plugins, convolver):
    scene = Scene(convolver)
    pairs = scene.sound[:, [0, 0, 1, 1]] * [1, 0, 1, 1]
    track = scene.track(plugins, sound=pairs, parameters={"sidechain": 1, "stereo": 1})
    [played] = scene.play(plugins, track, block=333)
    left, right = (played.sound[len(played.sound) // 2 :] ** 2).sum(axis=0)
    assert left > 100 * right > 0


@pytest.mark.parametrize("convolver", _ON_THE_BEAT)
def test_the_beat_is_the_hosts(plugins, convolver):
    scene = Scene(convolver, controls=_ON_THE_BEAT[convolver] | {"beats": 1})
    [played] = scene.play(plugins, scene.track(plugins), block=333, bpm=171)
    expected = scene.rendered_with_transport(played.latency, bpm=171, block=333)
    assert difference_db(played.sound, expected) < SAME_DB
    assert scene.difference_db(played) > -20  # at the window's own tempo
