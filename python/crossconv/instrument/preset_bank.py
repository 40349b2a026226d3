"""An instrument's own presets and, after them, those that its user has saved in a folder."""

import json
import logging
from collections.abc import Callable, Container, Mapping
from pathlib import Path

from crossconv.errors import InputError, unknown_name
from crossconv.files.output_files import atomic_output
from crossconv.instrument.controls import NO_FILE
from crossconv.instrument.file_roles import is_take_file
from crossconv.instrument.model import Instrument
from crossconv.instrument.presets import Preset, read_snaps

_LONGEST_NAME = 100
_log = logging.getLogger(__name__)


class PresetBank:
    """The user's presets are in INSTRUMENT.snaps in `folder`, in Cabbage's format.

    `say` is told of what a recall leaves out.
    """

    def __init__(
        self, instrument: Instrument, folder: Path, say: Callable[[str], None] = _log.warning
    ) -> None:
        self._instrument, self._say = instrument, say
        self.path = folder / f"{instrument.name}.snaps"

    def names(self) -> list[str]:
        """In the order of their MIDI program numbers, which count from 0."""
        return list(dict.fromkeys([*self._instrument.preset_names(), *self._saved()]))

    def saved_names(self) -> list[str]:
        """The user's, which can be removed."""
        return list(self._saved())

    def name_of(self, preset: str | int) -> str:
        """The name as it is stored, for one in any case or for a program number."""
        names = self.names()
        if isinstance(preset, int):
            if not 0 <= preset < len(names):
                last = len(names) - 1
                raise InputError(f"there is no program {preset}; they run from 0 to {last}")
            return names[preset]
        for name in [preset] if preset in names else names:
            if name.lower() == preset.strip().lower() or name == preset:
                return name
        raise unknown_name("preset", preset, names)

    def step(self, current: str, steps: int) -> str:
        """The name so many after `current`, or before it, in the set list. It stops at the ends.

        The set list is the user's presets, or the instrument's own while there are none.
        From a preset that is not in it, any step leads to its first.
        """
        if not (names := self.saved_names() or self.names()):
            raise InputError(f"{self._instrument.name} has no presets")
        lowered = [name.lower() for name in names]
        if current.lower() not in lowered:
            return names[0]
        return names[min(max(lowered.index(current.lower()) + steps, 0), len(names) - 1)]

    def settings(self, preset: str | int, *, may_load: Container[str] = ()) -> Preset:
        """By name or by program number. It presses no button, and saves no file.

        It replaces no take either: `may_load` names the file controls that have none to lose.
        """
        name = self.name_of(preset)
        path = self.path if name in self._saved() else None
        settings = {
            key: to
            for key, to in self._instrument.preset(name, path).items()
            if self._instrument.controls[key].is_stored
            and to != ""
            and (key in may_load or not is_take_file(key))
        }
        return self._instrument.without_missing(settings, self._say)

    def save(self, name: str, values: Mapping[str, float | str]) -> None:
        """Store channel values, in place of the user's preset of that name."""
        name = name.strip()
        if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
            raise InputError(f"a preset's name is 1 to {_LONGEST_NAME} printable characters")
        saved = self._saved()
        name = next((known for known in saved if known.lower() == name.lower()), name)
        if name not in saved and name.lower() in map(str.lower, self._instrument.preset_names()):
            raise InputError(f"{name} is one of the instrument's own presets; choose another name")
        controls = self._instrument.controls
        saved[name] = {
            key: self._portable(to) if isinstance(to, str) and controls[key].is_file else to
            for key, to in values.items()
            if controls[key].is_stored and (to != "" or not is_take_file(key))
        }
        self._write(saved)

    def remove(self, name: str) -> None:
        name, saved = self.name_of(name), self._saved()
        if saved.pop(name, None) is None:
            raise InputError(f"{name} is one of the instrument's own presets, which stay")
        self._write(saved)

    def _portable(self, file: str) -> str:
        """A file in the presets' folder is named from there, so that the folder can move."""
        if not file:
            return NO_FILE
        for folder in (self.path.parent.absolute(), self.path.parent.resolve()):
            if Path(file).is_relative_to(folder):
                relative = Path(file).relative_to(folder).as_posix()
                return "./" * (relative == NO_FILE) + relative
        return file

    def _saved(self) -> dict[str, dict[str, object]]:
        return read_snaps(self.path) if self.path.is_file() else {}

    def _write(self, presets: Mapping[str, object]) -> None:
        with atomic_output(self.path) as scratch:
            scratch.write_text(json.dumps(presets, indent=2) + "\n", encoding="utf-8")
