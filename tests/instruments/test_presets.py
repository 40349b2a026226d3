"""The presets that come with the instruments work in Cabbage and in render alike."""

import numpy as np
import pytest

from crossconv.instrument import instrument_names
from crossconv.instrument.presets import read_snaps
from support.moves import drums_and_voice, perform
from support.playing import CONVOLVERS, instrument, level_db


@pytest.mark.parametrize("name", instrument_names())
def test_the_first_preset_is_the_window_as_it_opens(name):
    played = instrument(name)
    assert played.preset_names()[0] == "Default"
    assert played.channel_values(played.preset("Default")) == played.channel_values()


@pytest.mark.parametrize("name", instrument_names())
def test_no_preset_keeps_a_value_of_the_one_before(name):
    """Cabbage sets only the controls that a preset names, and takes only numbers for them."""
    first, *others = read_snaps(instrument(name).path.with_suffix(".snaps")).values()
    assert len(others) >= 2
    for preset in (first, *others):
        assert set(preset) == set(first) <= set(instrument(name).controls)
        assert not any(isinstance(value, str) for value in preset.values())


@pytest.mark.parametrize("name", CONVOLVERS)
def test_each_preset_has_a_sound_of_its_own(name):
    played = instrument(name)
    drums, voice = drums_and_voice()
    outputs = [
        perform(name, [drums, drums, voice, voice], played.preset(preset) | {"sidechain": 1}, [])
        for preset in played.preset_names()
    ]
    assert len({output.tobytes() for output in outputs}) == len(outputs)
    assert level_db(outputs[0]) > -40
    assert all(np.abs(output).max() < 1 for output in outputs)
