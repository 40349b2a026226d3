"""Read and write the file of `crossconv live --state`, which docs/live.md describes."""

import io
import json
import os
import re
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import soundfile

from crossconv.errors import InputError
from crossconv.files.output_files import atomic_output
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.presets import settings_of

SOUND_NAME = re.compile(r"sound-[0-9a-f]{16}")
_FORMAT = "crossconv state"
_VERSION = 1
_INDEX = "state.json"
_SWITCH_TEXTS = ("", "on", "off")
_MOST_ENTRY_BYTES = 2**25
# What zipfile, json and soundfile raise on bytes that are not theirs.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError)


@dataclass(frozen=True)
class State:
    controls: Settings = field(default_factory=dict)
    kept: Mapping[str, str] = field(default_factory=dict)  # a text for each kept channel
    sounds: Mapping[str, bytes] = field(default_factory=dict)  # a WAV file for each name in those


def write_state(path: Path, instrument: Instrument, state: State) -> None:
    index = {"format": _FORMAT, "version": _VERSION, "instrument": instrument.name}
    index |= {"controls": state.controls, "kept": state.kept}
    with atomic_output(path) as scratch, scratch.open("wb") as file:
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr(_INDEX, json.dumps(index, indent=2) + "\n")
            for name, sound in state.sounds.items():
                archive.writestr(f"{name}.wav", sound)
        file.flush()
        os.fsync(file.fileno())  # or a power cut could leave neither the old state nor the new


def read_state(path: Path, instrument: Instrument) -> State:
    try:
        if not path.is_file():
            raise InputError("it is not a file")
        with zipfile.ZipFile(path) as archive:
            return _state_in(archive, instrument)
    except InputError as error:
        cause = str(error)
    except OSError as error:
        cause = error.strerror or "it is damaged"
    except _DAMAGE:
        cause = "it is damaged, or another kind of file"
    raise InputError(f"cannot use {path} as a state: {cause}. It is left as it is")


def _state_in(archive: zipfile.ZipFile, instrument: Instrument) -> State:
    index = json.loads(_entry(archive, _INDEX), parse_int=float)
    if not isinstance(index, dict) or index["format"] != _FORMAT:
        raise ValueError(_INDEX)
    if index["version"] != _VERSION:
        raise InputError("another version of crossconv wrote it; update this one")
    if index["instrument"] != instrument.name:
        raise InputError(f"it is {index['instrument']}'s, not {instrument.name}'s")
    controls, kept = _table(index, "controls"), _table(index, "kept")
    sounds = {}
    for channel, text in kept.items():
        if channel not in instrument.kept_channels:
            raise InputError(f"{instrument.name} has no {channel}")
        if text not in _SWITCH_TEXTS:
            if not SOUND_NAME.fullmatch(str(text)):
                raise ValueError(channel)
            sounds[text] = _entry(archive, f"{text}.wav")
            soundfile.info(io.BytesIO(sounds[text]))
    settings = settings_of(controls, instrument.controls, ())
    stored = {name: to for name, to in settings.items() if instrument.controls[name].is_stored}
    instrument.channel_values(stored)
    return State(stored, kept, sounds)


def _entry(archive: zipfile.ZipFile, name: str) -> bytes:
    if archive.getinfo(name).file_size > _MOST_ENTRY_BYTES:
        raise InputError(f"its {name} is too large")
    return archive.read(name)


def _table(index: Mapping[str, Any], key: str) -> dict[str, Any]:
    if not isinstance(table := index[key], dict):
        raise ValueError(key)
    return table
