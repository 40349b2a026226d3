"""An instrument's own presets and, after them, those that its user has saved in a folder."""

import json
from collections.abc import Mapping
from pathlib import Path

from crossconv.errors import InputError, unknown_name
from crossconv.files.output_files import atomic_output
from crossconv.instrument.model import Instrument
from crossconv.instrument.presets import Preset, read_snaps

_LONGEST_NAME = 100


class PresetBank:
    """The user's presets are in INSTRUMENT.snaps in `folder`, in Cabbage's format."""

    def __init__(self, instrument: Instrument, folder: Path) -> None:
        self._instrument = instrument
        self.path = folder / f"{instrument.name}.snaps"

    def names(self) -> list[str]:
        """In the order of their MIDI program numbers, which count from 0."""
        return list(dict.fromkeys([*self._instrument.preset_names(), *self._saved()]))

    def settings(self, name: str | int) -> Preset:
        """By name or by program number. It presses no button, and saves no file."""
        names = self.names()
        if isinstance(name, int):
            if not 0 <= name < len(names):
                raise InputError(f"there is no program {name}; they run from 0 to {len(names) - 1}")
            name = names[name]
        if name.lower() not in map(str.lower, names):
            raise unknown_name("preset", name, names)
        is_saved = name.lower() in map(str.lower, self._saved())
        preset = self._instrument.preset(name, self.path if is_saved else None)
        return {key: to for key, to in preset.items() if self._instrument.controls[key].is_stored}

    def save(self, name: str, values: Mapping[str, float | str]) -> None:
        """Store channel values, in place of the user's preset of that name."""
        name = name.strip()
        if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
            raise InputError(f"a preset's name is 1 to {_LONGEST_NAME} printable characters")
        if name.lower() in map(str.lower, self._instrument.preset_names()):
            raise InputError(f"{name} is one of the instrument's own presets; choose another name")
        controls = self._instrument.controls
        saved = self._saved()
        name = next((known for known in saved if known.lower() == name.lower()), name)
        saved[name] = {
            key: to for key, to in values.items() if controls[key].is_stored and to != ""
        }
        with atomic_output(self.path) as scratch:
            scratch.write_text(json.dumps(saved, indent=2) + "\n", encoding="utf-8")

    def _saved(self) -> dict[str, dict[str, object]]:
        return read_snaps(self.path) if self.path.is_file() else {}
