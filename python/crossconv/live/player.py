"""A Stage that plays on a driver, in native code. Python only looks on."""

import os
import re
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from ctypes import c_int64
from functools import partial
from typing import Self

import numpy as np

from crossconv.errors import CsoundError, InputError
from crossconv.harness import RUNTIME_ERROR
from crossconv.instrument import REFUSAL, Instrument, Settings
from crossconv.live.jack_client import JackClient
from crossconv.live.native import PATIENCE_SECONDS, answered
from crossconv.live.route import PERIOD_FRAMES, Route
from crossconv.live.stage import FRAME_COLUMNS, NEVER, Kind, Stage, Status, native

_PRIORITY = 4
_POLL_SECONDS = 0.01
_LAST_WORDS_SECONDS = 3  # a failed driver tries to reconnect, and prints, before it gives up
_DROPOUT = re.compile(r"Buffer (over|under)run")
_DEVICE_LOST = re.compile(r"Error (reading|writing) data|Pulse audio module")
_UNKEPT = "cannot keep a sound"  # printed by KeptSound::hearShelf
_MESSAGES = ("message", "howl_caption_text")
_FINDINGS = ("input_1_caption_text", "input_2_caption_text")


class Player(Stage):
    """Plays from the start of a `with` block, and fades out at its end. `close` then frees it.

    With `needs_files`, a file that is refused before another has been chosen ends the run.
    """

    def __init__(
        self,
        instrument: Instrument,
        channels: Settings,
        route: Route,
        seconds: float | None,
        *,
        is_taped: bool,
        needs_files: bool,
    ) -> None:
        self._messages = {link.channel(name): "" for link in instrument.links for name in _MESSAGES}
        self._findings = {instrument.links[0].channel(name): "" for name in _FINDINGS}
        # Reading a channel makes it, and Csound does not lock its list against the audio thread.
        super().__init__(instrument, {**channels, **self._messages, **self._findings}, route)
        self.dropouts = 0
        self.unkept_sounds = 0
        self.was_refused = False
        self._end_frame = round(seconds * route.sample_rate) if seconds else NEVER
        self._is_taped, self._needs_files = is_taped, needs_files
        self._can_be_freed = True
        self._thread = threading.Thread(target=self._play_on_driver, daemon=True)
        self._unfinished_line = ""
        self._lines: list[str] = []
        self._jack: JackClient | None = None
        self._jack_xruns = 0
        self._is_lost = False
        self._progress_frames = 0
        self._progress_time = 0.0
        self._entries_read = 0
        self._needed_frames: dict[object, int] = {}

    def __enter__(self) -> Self:
        route = self.route
        self._can_be_freed = False
        self.open(self._end_frame, is_taped=self._is_taped)
        # The first step runs the init passes, which no callback has time for.
        if route.client:
            self.play(np.zeros((PERIOD_FRAMES, FRAME_COLUMNS), np.float32))
            self._jack = answered(route.label, partial(JackClient, self))
        else:
            answered(route.label, partial(native("StageStepOnDriver", is_long=True), self.pointer))
            self._thread.start()
        self._progress_time = time.monotonic()
        try:
            if self._jack and self.watch():
                self._jack.connect()
            # A driver runs dry during the init passes, and JACK lays cables in a later period.
            end_frame = self.frames + route.drain_frames
            while self.watch() and self.frames < end_frame:
                time.sleep(_POLL_SECONDS)
        except BaseException:
            self.__exit__()
            raise
        self.dropouts = 0
        return self

    def __exit__(self, *exception: object) -> None:
        self.fade_out()
        deadline = time.monotonic() + PATIENCE_SECONDS
        while self.status == Status.PLAYING and not self._is_lost and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
        self._call("Stop")
        if self._thread.is_alive():
            self._thread.join(_LAST_WORDS_SECONDS)
        if self.status == Status.FINISHED and not self._is_lost:
            jack, self._jack = self._jack, None
            if jack:
                answered(self.route.label, jack.close)
            self._can_be_freed = True

    def close(self, *, frees: bool = True) -> None:
        """One whose driver has failed is left alone for good: freeing it would block or crash."""
        super().close(frees=frees and self._can_be_freed)

    def set_control(self, name: str, value: float | str) -> None:
        self._needs_files &= not isinstance(value, str)
        super().set_control(name, value)

    def has_performed_since(self, frames: int) -> bool:
        """Whether a whole period has begun and ended since `frames` was read."""
        return self.frames > frames + PERIOD_FRAMES

    def keep_tape(self, reader: object, first_frame: int) -> None:
        """While JACK freewheels, the sound waits for the tape's readers."""
        with self._access:
            self._needed_frames[reader] = first_frame
            self._call("KeepFrom", c_int64(min(self._needed_frames.values())))

    def take_midi(self) -> list[bytes]:
        """The messages that the driver has delivered since the last call."""
        entries, self._entries_read = self.read_journal(self._entries_read)
        return [entry.message for entry in entries if entry.kind == Kind.HEARD]

    def take_lines(self) -> list[str]:
        """What the instrument has said since the last call."""
        lines, self._lines = self._lines, []
        return lines

    def take_findings(self) -> list[str]:
        """What is in each input besides its player, if that has changed since the last call."""
        return list(self._news_in(self._findings))

    def watch(self) -> bool:
        """Whether it still plays. Raises if the instrument or the driver has failed."""
        status = self.status
        text = self._unfinished_line + self.take_messages()
        *lines, self._unfinished_line = text.split("\n")
        for line in lines:
            self._read(line.strip())
        self._lines += self._news_in(self._messages)
        if _DEVICE_LOST.search(text) or status == Status.STOPPED:
            raise self._lost("has stopped")
        if self._jack:
            self._watch_jack(self._jack)
        if self.frames > self._progress_frames:
            self._progress_frames, self._progress_time = self.frames, time.monotonic()
        elif status == Status.PLAYING and time.monotonic() > self._progress_time + PATIENCE_SECONDS:
            raise self._lost("does not answer")
        return status == Status.PLAYING

    def _watch_jack(self, jack: JackClient) -> None:
        if jack.sample_rate != self.route.sample_rate:
            raise self._lost(f"has changed to {jack.sample_rate} Hz; start again to follow it")
        self._lines += jack.news()
        jack.tell_latency(self.instrument.outlook(self.control).latency_samples)
        xruns = jack.xruns
        self.dropouts += xruns - self._jack_xruns
        self._jack_xruns = xruns

    def _play_on_driver(self) -> None:
        if sys.platform == "linux":
            # The threads that fit rooms and read files must not inherit the priority.
            policy = os.SCHED_FIFO | os.SCHED_RESET_ON_FORK
            with suppress(OSError):
                os.sched_setscheduler(0, policy, os.sched_param(_PRIORITY))
        native("StagePlayOnDriver", is_long=True)(self.pointer)

    def _read(self, line: str) -> None:
        if _DROPOUT.search(line):
            self.dropouts += 1
        elif refusal := REFUSAL.search(line):
            if self._needs_files:
                self.was_refused = True
                raise InputError(refusal[1])
            self._lines.append(line)  # the earlier file plays on
        elif RUNTIME_ERROR.search(line):
            raise CsoundError(line)
        elif line.startswith("WARNING"):
            self._lines.append(line)
        elif _UNKEPT in line:
            self.unkept_sounds += 1

    def _news_in(self, captions: dict[str, str]) -> Iterator[str]:
        for channel, before in captions.items():
            text = os.fsencode(self.text(channel)).decode(errors="replace").strip()
            if text and text != before and not REFUSAL.search(text):
                link, dot, _ = channel.rpartition(".")
                yield f"{link}: {text}" if dot else text
            captions[channel] = text

    def _lost(self, how: str) -> CsoundError:
        self._is_lost = True
        return CsoundError(f"{self.route.label} {how}")
