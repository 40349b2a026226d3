"""An instrument that Csound performs on a driver, in one native call. Python only looks on."""

import os
import re
import sys
import threading
import time
from contextlib import suppress
from importlib.resources import files
from typing import Self

from crossconv.core.blocks import Audio
from crossconv.errors import CsoundError, InputError
from crossconv.harness import QUIET_OPTIONS, RUNTIME_ERROR
from crossconv.instrument import REFUSAL, Instrument, Settings
from crossconv.live.jack_client import JackClient
from crossconv.live.native import PATIENCE_SECONDS, answered
from crossconv.live.route import PERIOD_FRAMES, Route
from crossconv.runtime.instance import Csound

_RING_FRAMES = 2**20
_ENDLESS_FRAMES = 2**52
_MIDI_MESSAGES = 4096
_LONGEST_JACK_QUEUE_FRAMES = 2 * 8192
_PRIORITY = 4  # just under that of JACK's clients
_POLL_SECONDS = 0.01
_LAST_WORDS_SECONDS = 3  # a failed driver tries to reconnect, and prints, before it gives up
# Reading a channel makes it, and Csound does not lock its list against the audio thread's making.
_FIRST_VALUES: Settings = {"offline": 0, "message": ""} | dict.fromkeys(
    ["live_frames", "live_finished", "live_heard", "live_sent", "live_stop"], 0
)
_DROPOUT = re.compile(r"Buffer (over|under)run")
_DEVICE_LOST = re.compile(r"Error (reading|writing) data|Pulse audio module")
_CAUSE = re.compile(r"^.*(\*\*\*|error|cannot|unable|failed|unknown).*", re.I | re.M)


class Player:
    """Plays from the start of a `with` block, and fades out at its end. `close` then frees it."""

    def __init__(
        self, instrument: Instrument, settings: Settings, route: Route, seconds: float | None
    ) -> None:
        self.route = route
        self.dropouts = 0
        self._csound = Csound(library=True)
        self._access = threading.RLock()  # a signal handler may call fade_out
        self._last_values: dict[str, float | str] | None = None
        self._can_be_freed = True
        self._thread = threading.Thread(target=self._perform, daemon=True)
        self._unfinished_line = ""
        self._lines: list[str] = []
        self._message = ""
        self._jack: JackClient | None = None
        self._jack_dropouts = 0
        self._is_lost = False
        self._progress_frames = 0
        self._progress_time = 0.0
        self._heard_count = self._sent_count = 0
        self._has_other_file = False

        end_frame = min(round(seconds * route.sample_rate), _ENDLESS_FRAMES) if seconds else None
        values = {**instrument.channel_values(settings), **_FIRST_VALUES}
        try:
            self._compile(instrument)
        except BaseException:
            self.close()
            raise
        for name, value in (values | {"live_end_frame": end_frame or _ENDLESS_FRAMES}).items():
            self._csound.set_channel(name, value)

    def __enter__(self) -> Self:
        self._can_be_freed = False
        if answered(self.route.label, self._csound.start):
            # Csound's own, vaguer complaint follows the driver's without a line break.
            text = self._csound.take_messages().replace("Failed to initialise", "\nFailed to open")
            cause = found.group().strip(" *\t") if (found := _CAUSE.search(text)) else text.strip()
            raise CsoundError(f"cannot open {self.route.label}: {cause}")
        self._csound.take_messages()
        self.rings = [self.table(f"live_{side}_table") for side in ("left", "right")]
        self._heard, self._sent = self.table("live_heard_table"), self.table("live_sent_table")
        for ring in self.rings:
            ring[:] = 0  # so that the audio thread is not the first to touch these pages
        if self.route.client:
            self._jack = answered(self.route.label, lambda: JackClient(self.route, self._csound))
        self._progress_time = time.monotonic()
        self._thread.start()
        try:
            # The driver runs dry during the init pass, before there is anything to hear.
            self._play_on(2 * self.route.queue_frames)
            if self.watch() and self._jack and not self.control("live_finished"):
                self._jack.connect()
                # JACK lays new cables at the start of a later period.
                self._play_on(2 * self.route.queue_frames)
        except BaseException:
            self.__exit__()
            raise
        self.dropouts = 0
        return self

    def __exit__(self, *exception: object) -> None:
        self.fade_out()
        if self._is_lost:
            (self._jack or self._csound.binding).stop()
            self._thread.join(_LAST_WORDS_SECONDS)
            return
        self._thread.join(PATIENCE_SECONDS)
        if self.control("live_finished") and not self._thread.is_alive():
            jack, self._jack = self._jack, None
            if jack:
                answered(self.route.label, jack.close)
            self._can_be_freed = True

    def close(self) -> None:
        """Free Csound, and keep only its channels' values.

        One whose driver has failed is left alone for good, as freeing it would block or crash.
        """
        with self._access:
            if self._last_values is not None:
                return
            self._last_values = self._csound.channels()
        if self._can_be_freed:
            answered(self.route.label, self._csound.close)

    @property
    def frames(self) -> int:
        """How many have been played, and written to the rings."""
        return int(self.control("live_frames"))

    def control(self, name: str) -> float:
        with self._access:
            last = self._last_values
            return self._csound.control(name) if last is None else float(last.get(name, 0))

    def text(self, name: str) -> str:
        """A string channel."""
        with self._access:
            last = self._last_values
            return self._csound.string(name) if last is None else str(last.get(name, ""))

    def table(self, channel: str) -> Audio:
        """A view of the table whose number is in that channel."""
        return self._csound.table(int(self.control(channel)))

    def set_control(self, name: str, value: float | str) -> None:
        self._has_other_file |= isinstance(value, str)
        with self._access:
            if self._last_values is None:
                self._csound.set_channel(name, value)

    def has_performed_since(self, frames: int) -> bool:
        """Whether a whole period has begun and ended since `frames` was read."""
        return self.frames > frames + PERIOD_FRAMES

    def take_midi(self) -> list[bytes]:
        """The messages that the driver has delivered since the last call."""
        first, self._heard_count = self._heard_count, int(self.control("live_heard"))
        kept = range(first, self._heard_count)[-_MIDI_MESSAGES:]
        return [int(self._heard[n % _MIDI_MESSAGES]).to_bytes(3) for n in kept]

    def send_midi(self, message: bytes) -> None:
        """To the instrument's keys and pedals."""
        with self._access:
            if self._last_values is not None:
                return
            self._sent[self._sent_count % _MIDI_MESSAGES] = int.from_bytes(message.ljust(3, b"\0"))
            self._sent_count += 1
            self._csound.set_channel("live_sent", self._sent_count)

    def fade_out(self) -> None:
        self.set_control("live_stop", 1)

    def take_lines(self) -> list[str]:
        """What the instrument has said since the last call."""
        lines, self._lines = self._lines, []
        return lines

    def watch(self) -> bool:
        """Whether it still plays. Raises if the instrument or the driver has failed."""
        is_playing = self._thread.is_alive()
        text = self._unfinished_line + self._csound.take_messages()
        *lines, self._unfinished_line = text.split("\n")
        for line in lines:
            self._read(line.strip())
        self._read_message()
        if _DEVICE_LOST.search(text) or not (is_playing or self.control("live_finished")):
            raise self._lost("has stopped")
        if self._jack:
            self._watch_jack(self._jack)
        if self.frames > self._progress_frames:
            self._progress_frames, self._progress_time = self.frames, time.monotonic()
        elif is_playing and time.monotonic() - self._progress_time > PATIENCE_SECONDS:
            raise self._lost("does not answer")
        return is_playing

    def _play_on(self, frames: int) -> None:
        end_frame = self.frames + frames
        while self.frames < end_frame and self.watch():
            time.sleep(_POLL_SECONDS)

    def _watch_jack(self, jack: JackClient) -> None:
        if jack.sample_rate != self.route.sample_rate:
            raise self._lost(f"has changed to {jack.sample_rate} Hz; start again to follow it")
        self._lines += jack.news()
        dropouts = jack.dropouts
        self.dropouts += dropouts - self._jack_dropouts
        self._jack_dropouts = dropouts

    def _compile(self, instrument: Instrument) -> None:
        route, csound = self.route, self._csound
        options = [
            *QUIET_OPTIONS,
            f"-b{route.buffer_frames}",
            f"-B{route.queue_frames}",
            f"--nchnls_i={max(route.input_channels, 1)}",
            *route.options,
        ]
        drain_frames = _LONGEST_JACK_QUEUE_FRAMES if route.client else 2 * route.queue_frames
        orchestra = [
            f"sr = {route.sample_rate:d}",
            instrument.orchestra(),
            f"#define LIVE_RING_FRAMES #{_RING_FRAMES:d}#",
            f"#define LIVE_DRAIN_FRAMES #{drain_frames:d}#",
            f"#define LIVE_MIDI_MESSAGES #{_MIDI_MESSAGES:d}#",
            files("crossconv.live").joinpath("stage.orc").read_text(encoding="utf-8"),
        ]
        score = f'i "live_stage" 0 -1\n{instrument.score()}'
        if any(map(csound.set_option, options)) or csound.compile("\n".join(orchestra), score):
            raise CsoundError(f"Csound refused {instrument.name}: {csound.take_messages().strip()}")

    def _perform(self) -> None:
        if sys.platform == "linux" and self.route.wants_priority:
            # The threads that fit rooms and read files must not inherit the priority.
            policy = os.SCHED_FIFO | os.SCHED_RESET_ON_FORK
            with suppress(OSError):
                os.sched_setscheduler(0, policy, os.sched_param(_PRIORITY))
        (self._jack or self._csound.binding).perform()  # without Python's lock

    def _read(self, line: str) -> None:
        if _DROPOUT.search(line):
            self.dropouts += 1
        elif refusal := REFUSAL.search(line):
            if not self._has_other_file:
                raise InputError(refusal[1])
            self._lines.append(line)  # the earlier file plays on
        elif RUNTIME_ERROR.search(line):
            raise CsoundError(line)
        elif line.startswith("WARNING"):
            self._lines.append(line)

    def _read_message(self) -> None:
        message = os.fsencode(self.text("message")).decode(errors="replace").strip()
        if message and message != self._message and not REFUSAL.search(message):
            self._lines.append(message)
        self._message = message

    def _lost(self, how: str) -> CsoundError:
        self._is_lost = True
        return CsoundError(f"{self.route.label} {how}")
