"""The two buttons that step through the presets, and the MIDI bindings of a live run."""

from collections.abc import Iterable
from pathlib import Path

from crossconv.instrument import Instrument
from crossconv.instrument.controls import Control
from crossconv.instrument.midi_map import MidiMap

PRESET_STEPS = {
    name: Control(name, 0, 1, 0, "", choices={"off": 0, "on": 1}, is_momentary=True)
    for name in ("next_preset", "previous_preset")
}


class LiveMap(MidiMap):
    """It starts with what an earlier run left in `saved`, so one command serves every start."""

    def __init__(
        self, instrument: Instrument, given: Iterable[str], loaded: Path | None, saved: Path | None
    ) -> None:
        super().__init__(instrument)
        before = None
        if saved and saved.exists():
            self.load(saved)
            before = self.bindings
        if loaded and not (saved and saved.resolve() == loaded.resolve()):
            self.load(loaded)
        for text in [given] if isinstance(given, str) else given:
            self.add(text)
        self.is_unsaved = self.bindings != before

    def bindable(self, name: str) -> Control:
        return PRESET_STEPS.get(name) or super().bindable(name)
