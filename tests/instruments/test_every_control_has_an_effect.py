"""Every control of every instrument is shown to change the sound. See support/effects."""

from pathlib import Path

import pytest

from crossconv.instrument import instrument_names
from support.effects import ShownBy, effects_of
from support.moves import drums_and_voice, moves, play_effect
from support.playing import instrument, level_db


@pytest.mark.parametrize("name", instrument_names())
def test_no_control_lacks_a_test(name):
    effects = effects_of(name)
    assert set(effects) == set(instrument(name).controls)
    for effect in effects.values():
        if isinstance(effect, ShownBy):
            file, test = effect.test.split("::")
            assert f"def {test}(" in (Path(__file__).parent / file).read_text()


@pytest.mark.parametrize(("name", "control"), moves())
def test_moving_it_changes_the_sound(name, control):
    effect = effects_of(name)[control]
    move = [(effect.at, control, effect.value)]
    sounds = effect.sounds or drums_and_voice
    moved, unmoved = (play_effect(name, effect, made, sounds) for made in (move, []))
    difference_db = level_db(moved - unmoved)
    assert difference_db > max(level_db(unmoved) - 40, -90)
