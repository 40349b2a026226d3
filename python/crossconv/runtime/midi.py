"""Feed MIDI messages to a Csound instance, as a plugin host does."""

import ctypes
import math
import re
from collections import deque

from crossconv.errors import InputError
from crossconv.runtime.instance import Csound

NOTE_ON = 0x90
CONTROL_CHANGE = 0xB0
PROGRAM_CHANGE = 0xC0
PITCH_BEND = 0xE0
MOST_PER_PERIOD = 1000  # Csound's buffer and an instrument's each hold under 1024 messages
_BEND_CENTRE = 8192
_NUMBERED_NAME = re.compile(r"(cc|note)(\d+)")
_CHANNEL_MESSAGE = re.compile(r"([89abe][\da-f][0-7]|[cd])[\da-f][0-7][\da-f]", re.IGNORECASE)
_READER = ctypes.CFUNCTYPE(
    ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int
)


def midi_message(name: str, value: float | str) -> bytes | None:
    """The message for a name such as cc64, note60, bend or midi; None for any other name."""
    if name == "midi":
        return _hex_message(str(value))
    if name == "bend":
        return _bend_message(value)
    match = _NUMBERED_NAME.fullmatch(name)
    if not match:
        return None
    numbers = [match[2], f"{value:g}" if isinstance(value, float) else str(value).strip()]
    if not all(text.isdecimal() and float(text) < 128 for text in numbers):
        kind = "controllers and values" if match[1] == "cc" else "notes and velocities"
        raise InputError(f"{name}={value}: MIDI {kind} are whole, from 0 to 127")
    return bytes(
        [CONTROL_CHANGE if match[1] == "cc" else NOTE_ON, *(int(float(n)) for n in numbers)]
    )


def _hex_message(text: str) -> bytes:
    if not _CHANNEL_MESSAGE.fullmatch(text.replace(" ", "")):
        raise InputError(f"midi must be a channel message in hex, such as 91 3c 64, not {text}")
    return bytes.fromhex(text)


def _bend_message(value: float | str) -> bytes:
    try:
        share = float(value)
    except ValueError:
        share = math.nan
    if not -1 <= share <= 1:
        raise InputError(f"bend must be a number from -1 to 1, not {value}")
    high, low = divmod(min(round(_BEND_CENTRE * (1 + share)), 2 * _BEND_CENTRE - 1), 128)
    return bytes([PITCH_BEND, low, high])


class MidiInput:
    """Messages that Csound reads at the start of its next control period, a flood in several."""

    OPTIONS = ("-+rtmidi=NULL", "-M0")

    def __init__(self, csound: Csound) -> None:
        self._waiting: deque[bytes] = deque()
        self._read_count = 0  # in this period
        self._reader = _READER(self._read)
        csound.read_midi_with(ctypes.cast(self._reader, ctypes.c_void_p).value)

    def send(self, message: bytes) -> None:
        self._waiting.append(message)

    def _read(self, _csound: int, _user_data: int, buffer: int, room: int) -> int:
        data = b""
        while self._waiting and len(data) + len(self._waiting[0]) <= room:
            if self._read_count == MOST_PER_PERIOD:
                break
            data += self._waiting.popleft()
            self._read_count += 1
        if not data:  # Csound reads on until it gets nothing
            self._read_count = 0
        ctypes.memmove(buffer, data, len(data))
        return len(data)
