"""A host stores a plugin's id, and a parameter's channel or index with values from 0 to 1."""

import pytest

from crossconv import Instrument
from support.released import INSTRUMENTS, host_parameters

pytestmark = pytest.mark.parametrize("name", INSTRUMENTS)


def test_the_plugin_id_is_the_same(name):
    [form] = [widget for widget in Instrument(name).widgets if widget.kind == "form"]
    assert form.string("pluginId") == INSTRUMENTS[name]["plugin id"]


def test_new_parameters_come_last(name):
    released = list(INSTRUMENTS[name]["parameters"])
    assert list(host_parameters(Instrument(name)))[: len(released)] == released


def test_each_parameter_has_its_range(name):
    released, present = INSTRUMENTS[name]["parameters"], host_parameters(Instrument(name))
    assert {channel: present.get(channel) for channel in released} == released


def test_the_file_controls_and_the_presets_have_their_names(name):
    instrument = Instrument(name)
    assert set(INSTRUMENTS[name]["files"]) <= set(instrument.controls)
    assert set(INSTRUMENTS[name]["presets"]) <= set(instrument.preset_names())
