"""`crossconv live` as a process on PipeWire's JACK layer."""

import pytest

from support import rig_faults
from support.pipewire_stage import IS_INSTALLED, on_pipewire


@pytest.mark.skipif(not IS_INSTALLED, reason="needs pipewire and pipewire-jack")
@pytest.mark.parametrize(
    "scene",
    [
        rig_faults.periods_change,
        rig_faults.ports_vanish,
        rig_faults.a_stall_is_counted,
        rig_faults.pipewire_changes_its_rate,
        rig_faults.pipewire_is_killed,
    ],
)
def test_a_fault_is_survived_or_named(scene, tmp_path):
    on_pipewire(scene, tmp_path)
