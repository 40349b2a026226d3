"""Feed MIDI messages to a Csound instance, as a plugin host does."""

import ctypes
import re
from collections import deque
from typing import Any

from crossconv.errors import InputError

_CONTROL_CHANGE = 0xB0
_CONTROLLER_NAME = re.compile(r"cc(\d+)")
# ctcsound's own signature turns the buffer into a copy, which cannot be written to.
_READER = ctypes.CFUNCTYPE(
    ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int
)


def controller_message(name: str, value: float | str) -> bytes | None:
    """The control change for a name such as cc64; None for any other name."""
    match = _CONTROLLER_NAME.fullmatch(name)
    if not match:
        return None
    numbers = [match[1], f"{value:g}" if isinstance(value, float) else str(value).strip()]
    if not all(text.isdecimal() and int(text) < 128 for text in numbers):
        raise InputError(f"{name}={value}: MIDI controllers and values are whole, from 0 to 127")
    return bytes([_CONTROL_CHANGE, *map(int, numbers)])


class MidiInput:
    """Messages that Csound reads at the start of its next control period."""

    OPTIONS = ("-+rtmidi=NULL", "-M0")

    def __init__(self, csound: Any) -> None:
        self._waiting: deque[bytes] = deque()
        self._reader = _READER(self._read)
        csound.setHostImplementedMIDIIO(True)
        csound.setExternalMidiInOpenCallback(lambda *_: 0)
        csound.setExternalMidiReadCallback(ctypes.cast(self._reader, ctypes.c_void_p).value)

    def send(self, message: bytes) -> None:
        self._waiting.append(message)

    def _read(self, _csound: int, _user_data: int, buffer: int, room: int) -> int:
        data = b""
        while self._waiting and len(data) + len(self._waiting[0]) <= room:
            data += self._waiting.popleft()
        ctypes.memmove(buffer, data, len(data))
        return len(data)
