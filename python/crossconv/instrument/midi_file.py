"""A standard MIDI file as timed changes, with the effect that its messages would have live."""

import io
import logging
from collections.abc import Iterator
from pathlib import Path

import mido

from crossconv.errors import InputError
from crossconv.instrument.midi_map import MidiMap
from crossconv.instrument.model import Change
from crossconv.instrument.preset_bank import PresetBank

_MOST_BYTES = 16 * 10**6
_HEADER = b"MThd"
_SMPTE_RATES = {24: 24, 25: 25, 29: 30000 / 1001, 30: 30}
_DEFAULT_TEMPO = 500_000  # microseconds a beat
_log = logging.getLogger(__name__)


def read_midi_file(path: Path, midi_map: MidiMap, presets: PresetBank) -> list[Change]:
    """Every channel message, the controls that it is mapped to, and the preset that it recalls."""
    changes: list[Change] = []
    missed: dict[str, None] = {}
    for seconds, message in _timed_messages(path):
        if message.type == "program_change":
            try:
                settings = presets.settings(message.program)
            except InputError as error:
                missed[str(error)] = None
            else:
                changes += [(seconds, name, to) for name, to in settings.items()]
        else:
            data = bytes(message.bytes())
            changes.append((seconds, "midi", data.hex()))
            changes += [(seconds, name, to) for name, to in midi_map.changes(data)]
    for cause in missed:
        _log.warning("%s: %s", path, cause)
    if not changes:
        _log.warning("%s holds nothing to play", path)
    return changes


def _timed_messages(path: Path) -> Iterator[tuple[float, mido.Message]]:
    song = _open(path)
    division, tempo, seconds = song.ticks_per_beat, _DEFAULT_TEMPO, 0.0
    # A negative division counts frames of film, which mido would take for beats.
    smpte_ticks = _SMPTE_RATES.get(-(division >> 8), 0) * (division & 0xFF)
    if division <= 0 and not smpte_ticks:
        raise InputError(f"{path} has no valid unit of time")
    for message in mido.merge_tracks(song.tracks, skip_checks=True):
        seconds += message.time * (1 / smpte_ticks if smpte_ticks else tempo / 1e6 / division)
        if message.type == "set_tempo":
            tempo = message.tempo
        elif not message.is_meta and hasattr(message, "channel"):
            yield seconds, message


def _open(path: Path) -> mido.MidiFile:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    start = data.find(_HEADER, 0, 256)  # RIFF and MacBinary wrappers come first
    if start < 0 or len(data) > _MOST_BYTES:
        raise InputError(f"{path} is not a MIDI file of at most {_MOST_BYTES // 10**6} MB")
    try:
        song = mido.MidiFile(file=io.BytesIO(data[start:]), clip=True)
    except Exception as error:  # mido raises many kinds, some of them without a text
        raise InputError(f"{path} is damaged: {str(error) or 'it ends early'}") from error
    if song.type not in (0, 1):
        raise InputError(f"{path} is of type {song.type}; save it as type 0 or 1")
    return song
