"""Read presets from Cabbage's .snaps files: JSON, {preset: {channel: value}}."""

import json
import math
import os
import re
from collections.abc import Callable, Container, Iterable, Mapping
from pathlib import Path
from typing import Any

from crossconv.errors import InputError, unknown_name
from crossconv.files.text_files import read_text
from crossconv.instrument.controls import NO_FILE, Control

Preset = dict[str, float | str]

# Its own data, and the names that it makes up for widgets without a channel.
_CABBAGE_KEY = re.compile(r"cabbageJSONData|form|(gentable|groupbox|image|keyboard|label|line)\d+")
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")  # JSON can spell these, and no path can hold them


def locate_preset(text: str, own_names: Iterable[str]) -> tuple[str | None, Path | None]:
    """The name and the file in NAME, FILE or FILE:NAME. No file means the instrument's own."""
    if text.lower() in map(str.lower, own_names):
        return text, None
    path, _, name = text.rpartition(":")
    if Path(path).is_file():
        return name, Path(path)
    if Path(text).is_file() or ".snaps" in text or ".json" in text:
        return None, Path(text)
    return text, None


def files_named_in(text: str) -> list[Path]:
    """The files that NAME, FILE or FILE:NAME may stand for."""
    return [path for path in map(Path, (text, text.rpartition(":")[0])) if path.is_file()]


def read_snaps(path: Path) -> dict[str, dict[str, Any]]:
    """The file's presets by name, in its order."""
    text = read_text(path)
    if not text.strip():
        return {}
    try:
        presets = json.loads(text, parse_int=float)  # an integer may be too large to convert later
    except json.JSONDecodeError as error:
        raise InputError(f"{path} is not JSON: {error}{_hint_at(text, error.pos)}") from error
    except RecursionError as error:
        raise InputError(f"{path} is nested too deeply to hold presets") from error
    if not isinstance(presets, dict) or not all(isinstance(at, dict) for at in presets.values()):
        raise InputError(f'{path} must hold presets such as {{"Name": {{"dry": 0.5}}}}')
    return dict(presets)


def _hint_at(text: str, position: int) -> str:
    """Names the control whose value broke the JSON."""
    key = re.search(r'"([^"]*)"\s*:[^":{}]*$', text[max(position - 200, 0) : position])
    if re.fullmatch(r"\d,\d", text[position - 2 : position + 1]):
        return "; write numbers with a decimal point" + (f", as for {key[1]}" if key else "")
    return f"; see the value of {key[1]}" if key else ""


def settings_of(
    stored: Mapping[str, Any], controls: Mapping[str, Control], displays: Container[str]
) -> Preset:
    """Stored channel values as a user would set them. Cabbage saves its displays too."""
    settings = {}
    for name, value in stored.items():
        if name in controls:
            settings[name] = _setting(controls[name], value)
        elif name not in displays and not _CABBAGE_KEY.fullmatch(name):
            raise unknown_name("control in the preset", name, controls)
    return settings


def _setting(control: Control, stored: Any) -> float | str:
    if isinstance(stored, str) and not _NOT_TEXT.search(stored):
        control.value_of(stored)
        return stored
    is_number = isinstance(stored, float) or (isinstance(stored, bool) and control.choices)
    if control.is_file or not is_number or not math.isfinite(stored):
        raise InputError(f"{control.name} cannot be {json.dumps(stored)} in a preset")
    # Cabbage saves single precision, which can fall just outside a range.
    value = float(f"{stored:.6g}")
    return control.label(value) if control.choices else value


def with_files_found(
    stored: Mapping[str, float | str], controls: Mapping[str, Control], folder: Path
) -> Preset:
    """The settings of a preset in `folder`, with the full path of each file that is there."""
    found = dict(stored)
    for name, named in _files_to_read(stored, controls).items():
        places = [folder / named, Path(str(controls[name].value_of(stored[name])))]
        if named.is_absolute():  # its folder may have moved, together with the preset
            places += [folder.joinpath(*named.parts[n:]) for n in range(1, len(named.parts))]
        if path := next(filter(os.path.isfile, places), None):
            found[name] = str(path.absolute())
    return found


def without_missing(
    stored: Mapping[str, float | str], controls: Mapping[str, Control], say: Callable[[str], None]
) -> Preset:
    settings = dict(stored)
    for name, named in _files_to_read(stored, controls).items():
        # Path.is_file raises at an overlong name.
        if not os.path.isfile(os.path.expanduser(named)):  # noqa: PTH111, PTH113
            say(f"{name}: {settings.pop(name)} is missing; the other controls are recalled")
    return settings


def _files_to_read(
    stored: Mapping[str, float | str], controls: Mapping[str, Control]
) -> dict[str, Path]:
    return {
        name: Path(str(stored[name]))
        for name, each in controls.items()
        if each.is_file and not each.writes_file and stored.get(name) not in (None, "", NO_FILE)
    }
