"""Read and write the file of `crossconv live --state`, which docs/live.md describes."""

import io
import json
import os
import re
import shutil
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import soundfile

from crossconv.errors import InputError
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.presets import settings_of, with_files_found

SOUND_NAME = re.compile(r"sound-[0-9a-f]{16}")
_FORMAT = "crossconv state"
_VERSION = 1
_INDEX = "state.json"
_WINDOW = re.compile(r"[1-9]\d{0,4}/[\w-]{22,}", re.ASCII)
_SWITCH_TEXTS = ("", "on", "off")
_MOST_ENTRY_BYTES = 2**25
# What zipfile, json and soundfile raise on bytes that are not theirs.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError)


@dataclass(frozen=True)
class State:
    controls: Settings = field(default_factory=dict)
    kept: Mapping[str, str] = field(default_factory=dict)  # a text for each kept channel
    sounds: Mapping[str, bytes] = field(default_factory=dict)  # a WAV file for each name in those
    preset: str = ""  # the place in the set list
    window: str = ""  # its port and token, as PORT/TOKEN


def displaced_by(given: Iterable[str]) -> set[str]:
    """The kept channels whose sounds give way to these controls, if they are set at the start."""
    return {
        prefix + dot + ("kept_take" if name == "load_file" else f"kept_{name}")
        for prefix, dot, name in (control.rpartition(".") for control in given)
    }


def write_state(path: Path, scratch: Path, instrument: Instrument, state: State) -> None:
    """By way of `scratch`, a file on the same disk. Files beside the state are named from there."""
    target, folder = Path(os.path.realpath(path)), path.parent.absolute()
    controls = {
        name: f"./{Path(to).relative_to(folder).as_posix()}"
        if isinstance(to, str) and Path(to).is_relative_to(folder)
        else to
        for name, to in state.controls.items()
    }
    index = {"format": _FORMAT, "version": _VERSION, "instrument": instrument.name}
    index |= {"controls": controls, "kept": state.kept, "preset": state.preset}
    index |= {"window": state.window} if state.window else {}
    try:
        with scratch.open("wb") as file:
            if state.window:
                scratch.chmod(0o600)
            elif target.exists():
                shutil.copymode(target, scratch)
            with zipfile.ZipFile(file, "w") as archive:
                archive.writestr(_INDEX, json.dumps(index, indent=2) + "\n")
                for name, sound in state.sounds.items():
                    archive.writestr(f"{name}.wav", sound)
            file.flush()
            os.fsync(file.fileno())  # or a power cut could leave neither the old state nor the new
        scratch.replace(target)
    except OSError as error:
        scratch.unlink(missing_ok=True)
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def read_state(path: Path, instrument: Instrument) -> State:
    try:
        if not path.is_file():
            raise InputError("it is not a file")
        with zipfile.ZipFile(path) as archive:
            return _state_in(archive, instrument, path.parent)
    except InputError as error:
        cause = str(error)
    except OSError as error:
        cause = error.strerror or "it is damaged"
    except _DAMAGE:
        cause = "it is damaged, or another kind of file"
    raise InputError(f"cannot use {path} as a state: {cause}. It is left as it is")


def _state_in(archive: zipfile.ZipFile, instrument: Instrument, folder: Path) -> State:
    index = json.loads(_entry(archive, _INDEX), parse_int=float)
    if not isinstance(index, dict) or index["format"] != _FORMAT:
        raise ValueError(_INDEX)
    if index["version"] != _VERSION:
        raise InputError("another version of crossconv wrote it; update this one")
    # A chain may grow at its end.
    if not f"{instrument.name}+".startswith(f"{index['instrument']}+"):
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
    stored = instrument.with_former(with_files_found(stored, instrument.controls, folder))
    preset, window = str(index.get("preset", "")), str(index.get("window", ""))
    return State(stored, kept, sounds, preset, window if _WINDOW.fullmatch(window) else "")


def _entry(archive: zipfile.ZipFile, name: str) -> bytes:
    """Unpacks no more than the entry claims. zipfile can promise that for two methods only."""
    info = archive.getinfo(name)
    if info.file_size > _MOST_ENTRY_BYTES:
        raise InputError(f"its {name} is too large")
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(name)
    with archive.open(info) as entry:
        return entry.read(info.file_size + 1)


def _table(index: Mapping[str, Any], key: str) -> dict[str, Any]:
    if not isinstance(table := index[key], dict):
        raise ValueError(key)
    return table
