"""The channel messages of a Standard MIDI File, with their times."""

import logging
import struct
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from crossconv.errors import InputError

_MOST_BYTES = 16 * 10**6
_SMPTE_RATES = {24: 24, 25: 25, 29: 30000 / 1001, 30: 30}
_DEFAULT_TEMPO = 500_000  # microseconds a beat
_SYSTEM, _ESCAPE, _META = 0xF0, 0xF7, 0xFF
_END_OF_TRACK, _SET_TEMPO = b"\xff\x2f", b"\xff\x51"
_ONE_BYTE_KINDS = (0xC0, 0xD0)
# A file may not hold system messages, but recorders leave them in.
_SYSTEM_DATA_BYTES = {0xF1: 1, 0xF2: 2, 0xF3: 1}
_log = logging.getLogger(__name__)


def read_midi_messages(path: Path) -> list[tuple[float, bytes]]:
    """In the order of their seconds, and at one time in that of their tracks."""
    data = _contents(path)
    try:
        (_, header), *chunks = _chunks(data)
        kind, track_count, division = struct.unpack_from(">HHh", header)
    except (ValueError, struct.error) as error:
        raise InputError(f"{path} is damaged: it ends in its header") from error
    if kind > 1:
        raise InputError(f"{path} is of type {kind}; save it as type 0 or 1")
    # A negative division counts frames of film.
    smpte_ticks = _SMPTE_RATES.get(-(division >> 8), 0) * (division & 0xFF)
    if division <= 0 and not smpte_ticks:
        raise InputError(f"{path} has no valid unit of time")

    events = _merged(path, [body for name, body in chunks if name == b"MTrk"], track_count)
    messages = []
    tempo, seconds, last_tick = _DEFAULT_TEMPO, 0.0, 0
    for tick, event in events:
        seconds += (tick - last_tick) * (1 / smpte_ticks if smpte_ticks else tempo / 1e6 / division)
        last_tick = tick
        if event[0] < _SYSTEM:
            messages.append((seconds, event))
        elif event.startswith(_SET_TEMPO):
            tempo = int.from_bytes(event[2:5]) or tempo
    return messages


def _contents(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    start = data.find(b"MThd", 0, 256)  # RIFF and MacBinary wrappers come first
    if start < 0 or len(data) > _MOST_BYTES:
        raise InputError(f"{path} is not a MIDI file of at most {_MOST_BYTES // 10**6} MB")
    return data[start:]


def _chunks(data: bytes) -> Iterator[tuple[bytes, bytes]]:
    start = 0
    while start + 8 <= len(data):
        name, size = struct.unpack_from(">4sI", data, start)
        yield name, data[start + 8 : start + 8 + size]
        start += 8 + size


def _merged(path: Path, tracks: list[bytes], track_count: int) -> list[tuple[int, bytes]]:
    events: list[tuple[int, bytes]] = []
    is_whole = len(tracks) >= track_count
    for number, track in enumerate(tracks, 1):
        try:
            events.extend(_events(track))
        except EOFError:
            is_whole = False
        except ValueError as error:
            raise InputError(f"{path} is damaged: track {number} has {error}") from error
    if not is_whole:
        _log.warning("%s ends early; what it holds is played", path)
    return sorted(events, key=lambda event: event[0])


def _events(track: bytes) -> Iterator[tuple[int, bytes]]:
    """Channel and meta events by tick. EOFError tells of a track without its end."""
    stream, tick, running_status = iter(track), 0, 0
    while True:
        tick += _quantity(stream)
        (status,) = _take(stream, 1)
        if status == _META:
            event = bytes([_META]) + _take(stream, 1)
            if event == _END_OF_TRACK:
                return
            yield tick, event + _take(stream, _quantity(stream))
        elif status in (_SYSTEM, _ESCAPE):
            _take(stream, _quantity(stream))
        elif status > _SYSTEM:
            _take(stream, _SYSTEM_DATA_BYTES.get(status, 0))
        else:
            data = [] if status & 0x80 else [status]
            if not (running_status := running_status if data else status):
                raise ValueError("a message without a status")
            data += _take(stream, 2 - (running_status & 0xF0 in _ONE_BYTE_KINDS) - len(data))
            yield tick, bytes([running_status, *(min(byte, 127) for byte in data)])


def _quantity(stream: Iterator[int]) -> int:
    value = 0
    for _ in range(4):
        (byte,) = _take(stream, 1)
        value = value << 7 | byte & 0x7F
        if byte < 0x80:
            return value
    raise ValueError("a number of over four bytes")


def _take(stream: Iterator[int], count: int) -> bytes:
    if len(data := bytes(islice(stream, count))) < count:
        raise EOFError
    return data
