"""How to hear each control: one table, `EFFECTS`, per instrument, and one for the shared groups."""

import importlib.util
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from support.playing import CONVOLVERS


@dataclass(frozen=True)
class Effect:
    """Moving the control to `value` at `at` seconds changes the sound, and does not click."""

    value: float | str
    at: float = 0.05
    given: Mapping = field(default_factory=dict)  # other controls, set from the start
    changes: Sequence = ()  # (seconds, control, value), made with and without the move
    sounds: Callable | None = None  # gives the inputs, in place of half a second of drums and voice
    sharp: str = ""  # why the sound may jump, for a control whose purpose is a sudden sound


@dataclass(frozen=True)
class ShownBy:
    """A test of its own shows the effect: "test_file.py::test_name", in tests/instruments."""

    test: str


def effects_of(instrument):
    """The instrument's table; a convolver's lies on top of the shared one."""
    effects = {}
    for table in ("shared", instrument) if instrument in CONVOLVERS else (instrument,):
        module = f"{__name__}.{table}"
        if importlib.util.find_spec(module):
            effects |= importlib.import_module(module).EFFECTS
    return effects
