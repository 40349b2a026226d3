"""A standard MIDI file as timed changes."""

import logging
from collections.abc import Container
from pathlib import Path

from crossconv.errors import InputError
from crossconv.files.midi_reader import read_midi_messages
from crossconv.instrument.midi_map import MidiMap
from crossconv.instrument.model import Change
from crossconv.instrument.preset_bank import PresetBank
from crossconv.runtime.midi import CONTROL_CHANGE, NOTE_ON, PITCH_BEND, PROGRAM_CHANGE

_DRUMS = 9  # channel 10
_NO_BEND = b"\x00\x40"
_MPE_ZONE = (b"\x65\x00", b"\x64\x06")  # the two controllers that choose RPN 6
_log = logging.getLogger(__name__)


def read_midi_file(
    path: Path,
    midi_map: MidiMap,
    presets: PresetBank | None = None,
    *,
    fixed: Container[str] = (),
    plays_notes: bool = True,
) -> list[Change]:
    """Every channel message, and the controls that it is mapped to.

    With `presets`, a program change recalls one, but for the `fixed` controls.
    """
    messages = read_midi_messages(path)
    if plays_notes and _has_drums_beside_a_tune({message for _, message in messages}):
        _log.warning("%s: the drums on channel 10 are left out", path)
        messages = [each for each in messages if each[1][0] != NOTE_ON + _DRUMS]
    changes: list[Change] = []
    missed: dict[str, None] = {}
    for seconds, message in messages:
        if message[0] & 0xF0 != PROGRAM_CHANGE:
            changes.append((seconds, "midi", message.hex()))
            changes += [(seconds, name, to) for name, to in midi_map.changes(message)]
        elif presets:
            try:
                settings = presets.settings(message[1])
            except InputError as error:
                missed[str(error)] = None
            else:
                changes += [(seconds, key, to) for key, to in settings.items() if key not in fixed]
    for cause in missed:
        _log.warning("%s: %s", path, cause)
    if not changes:
        _log.warning("%s holds nothing to play", path)
    return changes


def _has_drums_beside_a_tune(messages: set[bytes]) -> bool:
    """An MPE keyboard uses channel 10 like any other, which its zone or its bends show."""
    channels = {each[0] & 0x0F for each in messages if each[0] & 0xF0 == NOTE_ON and each[2]}
    bends = any(each[0] == PITCH_BEND + _DRUMS and each[1:] != _NO_BEND for each in messages)
    has_zone = any(
        all(bytes([CONTROL_CHANGE + master]) + data in messages for data in _MPE_ZONE)
        for master in (0, 15)
    )
    return channels > {_DRUMS} and not (bends or has_zone)
