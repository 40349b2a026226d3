import json

import pytest

from crossconv import Instrument
from support.hosts.states import values_in
from support.released import INSTRUMENTS, SAMPLES, assert_holds, controls_in

pytestmark = pytest.mark.parametrize("name", INSTRUMENTS)


def assert_values_arrive(name, path, stored):
    instrument = Instrument(name)
    assert_holds(instrument.channel_values(instrument.preset(path=path)), controls_in(name, stored))


def test_a_saved_preset_sets_every_control(name):
    path = SAMPLES / f"presets/{name}.snaps"
    stored = json.loads(path.read_text())["Mine"]
    assert_values_arrive(name, path, stored)


def test_every_channel_of_a_session_takes_its_value(name, tmp_path):
    """Cabbage restores a state as it does a preset. tests/hosts has it do so."""
    path = tmp_path / "session.snaps"
    stored = values_in((SAMPLES / f"states/{name}.state").read_bytes())
    path.write_text(json.dumps({"session": stored}))
    assert_values_arrive(name, path, stored)
