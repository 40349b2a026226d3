"""On low tones, throwing a control to a far value and back adds no treble."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

from support.effects import effects_of
from support.moves import SECONDS, moves, play_effect
from support.playing import CONVOLVERS, RATE, instrument

CLICK_DB = -40
# One piece of code before and after every convolver, so one instrument covers it.
SHARED_STAGES = {"gain_1_db", "gain_2_db", "sidechain", "swap"}
SHARED_STAGES |= {"highpass_hz", "lowpass_hz", "shift_hz", "wet", "width", "dry", "output_db"}
SHARED_STAGES |= {"full_highpass_hz", "dry_1", "dry_2", "pan_1", "pan_2"}
TREBLE = signal.butter(8, 4000, "highpass", fs=RATE, output="sos")


def low_tones():
    seconds = np.arange(round(SECONDS * RATE)) / RATE
    swell = np.sin(np.pi / 2 * np.minimum(seconds / 0.02, 1)) ** 2
    return [
        0.07 * swell * sum(np.sin(2 * np.pi * hz * seconds + phase) for hz in (197, 311))
        for phase in (0, 2)
    ]


def treble_db(output):
    """The peak above 4 kHz against the whole peak."""
    treble = signal.sosfilt(TREBLE, output.T)
    return 20 * np.log10(np.abs(treble).max() / (np.abs(output).max() + 1e-9) + 1e-12)


def test_a_step_of_one_decibel_counts_as_a_click():
    tones = low_tones()[0]
    stepped = np.where(np.arange(len(tones)) < tones.argmax(), tones, tones * 10 ** (-1 / 20))
    assert treble_db(tones) < CLICK_DB - 40
    assert treble_db(stepped) > CLICK_DB


def needs_a_test(name, control):
    covered = name in CONVOLVERS and name != "laivconv" and control in SHARED_STAGES
    return not covered and not effects_of(name)[control].sharp


@pytest.mark.parametrize(("name", "control"), [move for move in moves() if needs_a_test(*move)])
def test_moving_it_does_not_click(name, control):
    effect, knob = effects_of(name)[control], instrument(name).control(control)
    back = effect.given.get(control, knob.label(knob.default))
    move = [(effect.at, control, effect.value), (effect.at + 0.21, control, back)]
    there = (
        effect if knob.is_file else replace(effect, given=effect.given | {control: effect.value})
    )

    def treble_of(setting, changes):
        # Some dry sound, since the convolver would smear a click in its inputs.
        return treble_db(play_effect(name, setting, changes, low_tones, dry=0.3))

    # Either value may be bright in itself. It is the move that must add nothing.
    moved_db = treble_of(effect, move)
    assert moved_db < CLICK_DB or any(moved_db < treble_of(at, []) + 3 for at in (effect, there))
