"""An orchestra under opcodes/csound/live/live_stage.cpp, which gives each move its sample."""

import ctypes
import functools
import os
import re
import threading
from ctypes import POINTER, c_char_p, c_double, c_float, c_int64, c_void_p
from enum import IntEnum
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossconv.core.locations import library_file
from crossconv.errors import CsoundError
from crossconv.harness import QUIET_OPTIONS
from crossconv.instrument import Instrument, Settings
from crossconv.live.native import answered
from crossconv.live.route import PERIOD_FRAMES, Route
from crossconv.runtime.choice import chosen_csound
from crossconv.runtime.instance import Csound

Frames = NDArray[np.float32]  # a row for each: four inputs, then left and right
FRAME_COLUMNS, OUTPUT_COLUMNS = 6, slice(4, 6)
NEVER = 2**52  # as a frame
WINDOW_IS_OPEN = "IS_EDITOR_OPEN"
_FADE_SECONDS = 0.05
_TAPE_FRAMES = 2**20
_JOURNAL_ENTRIES = 2**16
_CAUSE = re.compile(r"^.*(\*\*\*|error|cannot|unable|failed|unknown).*", re.I | re.M)
_ENTRY = np.dtype(
    [("frame", "i8"), ("kind", "i4"), ("slot", "i4"), ("value", "f8"), ("name", "S24")]
)


class Status(IntEnum):
    PLAYING, FINISHED, STOPPED = range(3)


class Kind(IntEnum):
    """As in journal.hpp."""

    MOVE, HEARD, SENT, ASKED, ARRIVED, ENDS = range(6)


class Entry(NamedTuple):
    """`name` is a move's channel, or the work that was asked for."""

    frame: int
    kind: int
    name: str
    value: float | str

    @property
    def message(self) -> bytes:
        message = int(self.value).to_bytes(3)
        return message[:2] if 0xC0 <= message[0] < 0xE0 else message


class _Wiring(ctypes.Structure):
    _fields_ = (
        *((name, c_void_p) for name in ("perform_period", "csound", "spin", "spout")),
        *((name, c_int64) for name in ("inputs", "fade", "drain", "end", "tape", "is_replay")),
    )


@functools.cache
def native(name: str, result: Any = ctypes.c_int, *, is_long: bool = False) -> Any:
    """A function of the opcode library. Only a long one gives up Python's lock."""
    load = ctypes.CDLL if is_long else ctypes.PyDLL
    function = load(str(library_file(chosen_csound().found.major)))[f"crossconv{name}"]
    function.restype = result
    return function


class Stage:
    """Any thread may read and set its channels, also after `close`."""

    def __init__(self, instrument: Instrument, channels: Settings, route: Route) -> None:
        self.instrument, self.route = instrument, route
        self.pointer: c_void_p | None = None  # from `open` to `close`
        self._csound = Csound(library=True)
        self._access = threading.RLock()  # a signal handler may call fade_out
        self._last_values: dict[str, float | str] | None = None
        self._last_frames, self._is_to_fade = 0, False
        controls = sorted(instrument.controls.values(), key=lambda control: control.is_file)
        self._names = [WINDOW_IS_OPEN, *(control.name for control in controls)]
        self._first_text = 1 + sum(not control.is_file for control in controls)
        self._slots = {name: slot for slot, name in enumerate(self._names)}
        self._posted: dict[str, float | str] = {}
        self._texts: list[str] = []  # the journal holds their indices
        try:
            self._compile()
        except BaseException:
            self._csound.close()
            raise
        for name, value in {**channels, "offline": 0}.items():
            self._csound.set_channel(name, value)

    def open(
        self, end_frame: int = NEVER, *, is_taped: bool = False, is_replay: bool = False
    ) -> None:
        """Start Csound and its drivers. `tape` then has the last frames, as a ring."""
        route, csound = self.route, self._csound
        if answered(route.label, csound.start):
            # Csound's own, vaguer complaint follows the driver's without a line break.
            text = csound.take_messages().replace("Failed to initialise", "\nFailed to open")
            cause = found.group().strip(" *\t") if (found := _CAUSE.search(text)) else text.strip()
            raise CsoundError(f"cannot open {route.label}: {cause}")
        csound.take_messages()
        wiring = _Wiring(
            *csound.period_addresses(),
            route.input_channels,
            round(_FADE_SECONDS * route.sample_rate),
            route.drain_frames,
            min(end_frame, NEVER),
            _TAPE_FRAMES * is_taped,
            is_replay,
        )
        names = (c_char_p * len(self._names))(*(name.encode() for name in self._names))
        create = native("StageCreate", c_void_p)
        pointer = c_void_p(create(ctypes.byref(wiring), names, len(names), self._first_text))
        if not pointer:
            raise CsoundError(f"a control of {self.instrument.name} is a channel of another type")
        journal = ctypes.c_char * (_JOURNAL_ENTRIES * _ENTRY.itemsize)
        address = native("StageJournal", c_void_p)(pointer)
        self._journal = np.frombuffer(memoryview(journal.from_address(address)), _ENTRY)
        if is_taped:
            samples = native("StageTape", POINTER(c_float))(pointer)
            self.tape: Frames = np.ctypeslib.as_array(samples, (_TAPE_FRAMES, FRAME_COLUMNS))
        self.pointer = pointer
        if self._is_to_fade:
            self.fade_out()

    def close(self, *, frees: bool = True) -> None:
        """Keep only the channels' values."""
        with self._access:
            if self._last_values is not None:
                return
            waiting = {name: to for name, to in self._posted.items() if self._is_waiting(name)}
            self._last_values, self._last_frames = self._csound.channels() | waiting, self.frames
            pointer, self.pointer = self.pointer, None
        if frees:
            answered(self.route.label, self._csound.close)
            native("StageDestroy")(pointer)

    def play(self, frames: Frames) -> None:
        """Fill in the outputs of whole steps."""
        steps = c_int64(len(frames) // PERIOD_FRAMES)
        native("StagePlay", is_long=True)(self.pointer, c_void_p(frames.ctypes.data), steps)

    @property
    def frames(self) -> int:
        """How many have been played, and are on the tape."""
        with self._access:
            frames = native("StageFrames", c_int64)
            return int(frames(self.pointer)) if self.pointer else self._last_frames

    @property
    def status(self) -> Status:
        with self._access:
            return Status(native("StageStatus")(self.pointer)) if self.pointer else Status.STOPPED

    def control(self, name: str) -> float:
        with self._access:
            if self._last_values is not None:
                return float(self._last_values.get(name, 0))
            return (
                float(self._posted[name]) if self._is_waiting(name) else self._csound.control(name)
            )

    def text(self, name: str) -> str:
        """A string channel."""
        with self._access:
            if self._last_values is not None:
                return str(self._last_values.get(name, ""))
            return str(self._posted[name]) if self._is_waiting(name) else self._csound.string(name)

    def set_control(self, name: str, value: float | str) -> None:
        """A control, or WINDOW_IS_OPEN, from the next step on."""
        with self._access:
            self._posted[name] = value
            text = os.fsencode(value) if isinstance(value, str) else None
            if isinstance(value, str):
                if value not in self._texts:
                    self._texts.append(value)
                value = self._texts.index(value)
            self._call("Post", self._slots[name], c_double(value), text)

    def send_midi(self, message: bytes) -> None:
        """To the instruments' keys and pedals."""
        self._call("Send", int.from_bytes(message.ljust(3, b"\0")))

    def hear_midi(self, message: bytes) -> None:
        """In a replay: as from a driver, in the next step."""
        self._call("Hear", message, len(message))

    def expect_work(self, asked_frame: int, work: str, arrived_frame: int) -> None:
        """In a replay: when background work is to arrive."""
        self._call("Expect", c_int64(asked_frame), work.encode(), c_int64(arrived_frame))

    def fade_out(self) -> None:
        self._is_to_fade = True
        self._call("Fade")

    def read_journal(self, first: int) -> tuple[list[Entry], int]:
        """The entries from number `first` on that it still holds, and the number of the next."""
        with self._access:
            end = native("StageEntries", c_int64)(self.pointer) if self.pointer else first
            if end == first:
                return [], end
            numbers = np.arange(max(first, end - _JOURNAL_ENTRIES // 2), end)
            rows = self._journal[numbers % _JOURNAL_ENTRIES]
        return [self._entry(*row) for row in rows.tolist()], end

    def take_messages(self) -> str:
        return self._csound.take_messages()

    def _entry(self, frame: int, kind: int, slot: int, value: float, work: bytes) -> Entry:
        if kind != Kind.MOVE:
            return Entry(frame, kind, work.decode(), value)
        is_text = slot >= self._first_text
        return Entry(frame, kind, self._names[slot], self._texts[int(value)] if is_text else value)

    def _is_waiting(self, name: str) -> bool:
        return name in self._posted and bool(self._call("IsWaiting", self._slots[name]))

    def _call(self, name: str, *arguments: object) -> Any:
        with self._access:
            return self.pointer and native(f"Stage{name}")(self.pointer, *arguments)

    def _compile(self) -> None:
        instrument, route, csound = self.instrument, self.route, self._csound
        options = [
            *QUIET_OPTIONS,
            f"--sample-rate={route.sample_rate:d}",
            f"--ksmps={PERIOD_FRAMES}",
            "--nchnls=2",
            f"--nchnls_i={max(route.input_channels, 1)}",
            *route.options,
        ]
        if route.has_own_midi:
            csound.read_midi_with(ctypes.cast(native("StageReadMidi"), c_void_p).value)
            options += ["-+rtmidi=NULL", "-M0"]
        send = 'crossconvmidi "{}", kstatus, kchannel, knumber, kvalue\n'
        orchestra = [
            instrument.orchestra(),
            f"#define LIVE_SEND #{''.join(send.format(link.prefix) for link in instrument.links)}#",
            files("crossconv.live").joinpath("stage.orc").read_text(encoding="utf-8"),
        ]
        score = f'i "live_stage" 0 -1\nf 0 z\n{instrument.score()}'
        if any(map(csound.set_option, options)) or csound.compile("\n".join(orchestra), score):
            raise CsoundError(f"Csound refused {instrument.name}: {csound.take_messages().strip()}")
