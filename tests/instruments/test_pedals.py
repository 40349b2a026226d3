"""MIDI pedals press and toggle the buttons."""

import numpy as np
import pytest

from support.moves import perform
from support.parts import Part
from support.playing import noise

# A part, and one of its outputs.
PRESSES, LATCH, PANIC = ("cutter", 0), ("switches", 1), ("switches", 2)


def states(source, steps):
    """The output after each step: MIDI bytes, or (control, value)."""
    name, output = source
    with Part(name, length_seconds=6) as part:
        results = []
        part.per_step(1)
        for step in steps:
            if isinstance(step, bytes):
                part.send_midi(step)
            else:
                part.set_control(*step)
            results.append(part.per_step(10, output).max())
            part.per_step(1)
        return results, source == LATCH and part.get_control("freeze_1")


def cc(number, value, channel=1):
    return bytes([0xAF + channel, number, value])


@pytest.mark.parametrize("channel", [1, 16])
def test_a_pedal_is_down_from_64_on_any_channel(channel):
    steps = [cc(64, 63, channel), cc(64, 64, channel), cc(65, 0, channel), cc(64, 99, channel)]
    assert states(PRESSES, [*steps, cc(64, 0, channel), cc(64, 99, channel)])[0] == [
        0,
        1,
        0,
        0,
        0,
        1,
    ]


def test_a_tap_within_one_period_counts():
    assert states(PRESSES, [cc(64, 127) + cc(64, 0), cc(1, 0)])[0] == [1, 0]


def test_a_new_controller_number_does_not_leave_the_pedal_stuck():
    steps = [cc(64, 127), ("pedal_1_cc", 20), cc(20, 127)]
    assert states(PRESSES, steps)[0] == [1, 0, 1]


def test_reset_all_controllers_lifts_its_channels_pedal_and_no_other_mode_message_does():
    others = [cc(number, 0) for number in (120, *range(122, 128))]
    steps = [cc(69, 127), *others, cc(121, 0, channel=2), cc(121, 0), *[cc(1, 0)] * 20]
    panics = states(PANIC, steps[:9] + [cc(1, 0)] * 20)[0]
    assert panics[-1] == 1
    assert states(PANIC, steps)[0][-1] == 0
    assert states(PRESSES, [cc(64, 127), cc(121, 0), cc(64, 127)])[0] == [1, 0, 1]


def test_reset_all_controllers_leaves_a_latch_on_and_its_pedal_ready():
    assert states(LATCH, [cc(64, 127), cc(121, 0), cc(64, 127)])[0] == [1, 1, 0]


def test_a_note_starts_no_second_copy_of_an_instrument():
    sounds = noise(0.5), noise(0.5, seed=1)
    with_note = perform("laivconv", sounds, {}, [(0.1, "note64", 100)])
    assert np.array_equal(with_note, perform("laivconv", sounds, {}, []))


def test_the_pedal_and_the_mouse_share_a_latch():
    tap = [cc(64, 127), cc(64, 0)]
    results, button = states(LATCH, [*tap, ("freeze_1", 0), *tap, *tap, *tap])
    assert results == [1, 1, 0, 1, 1, 0, 0, 1, 1]
    assert button == 1


def test_panic_lets_a_latch_go():
    results, button = states(LATCH, [("freeze_1", 1), cc(69, 127), cc(69, 0)])
    assert (results[0], results[-1], button) == (1, 0, 0)
