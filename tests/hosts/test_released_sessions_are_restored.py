import pytest

from crossconv import Instrument
from support.hosts import play
from support.hosts.scenes import Scene
from support.hosts.states import values_in
from support.released import INSTRUMENTS, SAMPLES, assert_holds, controls_in, host_parameters

pytestmark = pytest.mark.parametrize("released", INSTRUMENTS)


def play_with(plugins, name, state=b"", host="dawdreamer"):
    scene = Scene(name)
    if scene.sound is not None:
        scene.sound[:] = 0  # a new take would replace the loaded file, and its name
    return play(scene.track(plugins, state=state), host=host, seconds=scene.seconds)[0]


@pytest.mark.parametrize("host", ["dawdreamer", "pedalboard"])
def test_stored_controls_get_their_values_and_newer_ones_keep_the_sound(plugins, released, host):
    state = (SAMPLES / f"states/{released}.state").read_bytes()
    played = play_with(plugins, released, state, host)
    restored = values_in(played.state)
    defaults = {
        name: control.default if control.former is None else control.former
        for name, control in Instrument(released).controls.items()
    }
    expected = {channel: defaults[channel] for channel in defaults.keys() & restored.keys()}
    expected |= controls_in(released, values_in(state))
    assert_holds(restored, expected)


def test_the_host_lists_the_parameters_that_the_quick_tests_assume(plugins, released):
    played = play_with(plugins, released)
    ours = played.parameters[: played.parameters.index("Bypass")]
    assert ours == list(host_parameters(Instrument(released)))
