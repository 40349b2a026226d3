"""One pass of sounds through a started instrument, from the first block to the end of the tail."""

import math
import re
from collections import deque
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

import numpy as np

from crossconv.core.blocks import Audio, side_by_side
from crossconv.errors import InputError
from crossconv.harness import Performance
from crossconv.runtime.midi import MOST_PER_PERIOD

_Value = float | str | bytes

REFUSAL = re.compile(r"File refused: (.*)")  # printed by MessageLine::showRefusal
POOR_FIT = re.compile(r"Poor fit: (.*)")  # printed by RoomGroup::showRoom

_BLOCK_FRAMES = 16384
_SILENCE_BELOW_PEAK = 1e-6  # -120 dB
_HOLD_SECONDS = 5  # how long a freeze outlasts the sounds and the last change
_LATEST_CHANGE_HOURS = 24
_SOUNDING_BELOW_PEAK = 1e-3  # -60 dB
_LISTEN_SECONDS = 0.2  # for sound that outlasts the tail; a filter's ringing is over in half of it
_FADE_SECONDS = 2
_UNTOLD_TAIL_SECONDS, _UNTOLD_PAUSE_SECONDS = 30, 2


class Tail(Enum):
    """Who knows how long an orchestra rings."""

    OWN = auto()  # it sets tail_seconds itself, and that is its end
    OPCODES = auto()  # its crossconv opcodes, but for a freeze
    UNTOLD = auto()  # nobody, as it has effects of its own


class Outlook(NamedTuple):
    """What a playing instrument tells of the sound that is still to come."""

    latency_samples: int
    tail_seconds: float
    is_holding: bool
    own_sound_samples: int  # where a sound that it plays by itself ends, with any silence in it


class RenderPass:
    """Applies the timed changes, takes out the latency and lets the tail ring."""

    def __init__(
        self,
        performance: Performance,
        changes: list[tuple[float, str, _Value]],
        buttons: Container[str],
        outlook: Callable[[Callable[[str], float]], Outlook],
    ) -> None:
        if not all(0 <= seconds < math.inf for seconds, _, _ in changes):
            raise InputError("the time of a control change must be 0 seconds or later")
        if any(seconds > _LATEST_CHANGE_HOURS * 3600 for seconds, _, _ in changes):
            raise InputError(
                f"a control change must come within {_LATEST_CHANGE_HOURS} hours; its time is in"
                " seconds"
            )
        self._performance = performance
        self._outlook = partial(outlook, performance.get_control)
        self._changes = deque(_scheduled(changes, buttons, performance))
        self._last_change_frame = self._changes[-1][0] if changes else 0
        self._block_frames = math.ceil(_BLOCK_FRAMES / performance.ksmps) * performance.ksmps
        self._performed_frames = 0
        self._latency_frames = 0
        self._peak = 0.0

    def blocks(
        self, sounds: Sequence[Iterable[Audio]], *, least_seconds: float, tail: Tail
    ) -> Iterator[Audio]:
        input_frames = output_frames = 0
        rest = np.zeros((0, self._performance.output_channels))
        for block in side_by_side(sounds, self._block_frames):
            input_frames += len(block)
            output = self._perform(block)
            output, rest = np.split(output, [input_frames - output_frames])
            output_frames += len(output)
            self._peak = np.abs(output).max(initial=self._peak)
            yield output

        # Quiet blocks wait, as they are written only if something audible follows them.
        quiet: list[Audio] = []
        position = output_frames
        least_frames = max(input_frames, round(least_seconds * self._performance.sample_rate))
        end_frame = max(least_frames, self._last_change_frame)
        for block in self._ring_out(rest, position, end_frame, tail):
            level = np.abs(block).max(axis=1)
            self._peak = level.max(initial=self._peak)
            audible = np.flatnonzero(level > _SILENCE_BELOW_PEAK * self._peak)
            due_frames = max(least_frames, self._outlook().own_sound_samples) - position
            if (kept := max(audible.max(initial=-1) + 1, due_frames)) > 0:
                yield from quiet
                yield block[:kept]
                quiet.clear()
            position += len(block)
            block = block[max(kept, 0) :]
            quiet.append(block if block.any() else np.broadcast_to(0.0, block.shape))
        yield rest[:0]  # so that even an empty output tells its channels

    def _ring_out(self, block: Audio, position: int, end_frame: int, tail: Tail) -> Iterator[Audio]:
        """The output from `block`, which starts at `position`, to the end of the tail.

        The tail counts from `end_frame`, or from the end of what the instrument holds.
        """
        performance, rate = self._performance, self._performance.sample_rate
        let_go_frame = end_frame + _HOLD_SECONDS * rate
        while True:
            outlook = self._outlook()
            if outlook.is_holding:
                end_frame = max(end_frame, self._performed_frames + self._block_frames)
                performance.set_control("let_go", self._performed_frames >= let_go_frame)
            tail_frames = math.ceil(outlook.tail_seconds * rate)
            last_frame = max(end_frame + tail_frames, outlook.own_sound_samples)
            is_over = self._performed_frames >= max(last_frame + self._latency_frames, 1)
            if is_over and not self._changes:
                break
            yield block
            position += len(block)
            block = self._perform_silence()
        last, beyond = np.split(block, [max(last_frame - position, 0)])
        yield last
        if tail is not Tail.OWN:
            yield from self._die_away(beyond, tail)

    def _die_away(self, ahead: Audio, tail: Tail) -> Iterator[Audio]:
        """What still sounds after the tail, as a frozen segment does for ever, is faded out."""
        rate = self._performance.sample_rate
        if tail is Tail.UNTOLD:
            last_frame = self._performed_frames + _UNTOLD_TAIL_SECONDS * rate
            while self._performed_frames < last_frame:
                ahead = self._extended(ahead, _UNTOLD_PAUSE_SECONDS)
                if np.abs(ahead).max() <= _SILENCE_BELOW_PEAK * self._peak:
                    return
                yield ahead
                ahead = ahead[:0]
        ahead = self._extended(ahead, _LISTEN_SECONDS)
        if (
            np.abs(ahead[round(_LISTEN_SECONDS / 2 * rate) :]).max()
            > _SOUNDING_BELOW_PEAK * self._peak
        ):
            gain = np.cos(np.linspace(0, np.pi / 2, round(_FADE_SECONDS * rate))) ** 4
            yield self._extended(ahead, _FADE_SECONDS)[: len(gain)] * gain[:, np.newaxis]

    def _extended(self, output: Audio, seconds: float) -> Audio:
        while len(output) < seconds * self._performance.sample_rate:
            output = np.concatenate([output, self._perform_silence()])
        return output

    def _perform_silence(self) -> Audio:
        return self._perform(np.zeros((self._block_frames, 0)))

    def _perform(self, sounds: Audio) -> Audio:
        """One block, padded with silence, less whatever part of it is the latency."""
        performance, first = self._performance, self._performed_frames
        block = np.zeros((self._block_frames, performance.input_channels))
        block[: len(sounds), : sounds.shape[1]] = sounds
        pieces = []
        if first == 0:
            # The latency that is removed is the one that the render starts with.
            pieces.append(self._perform_with_changes(block[: performance.ksmps]))
            self._latency_frames = self._outlook().latency_samples
        pieces.append(self._perform_with_changes(block[self._performed_frames - first :]))
        if refusal := REFUSAL.search(performance.messages):
            raise InputError(refusal[1])
        return np.concatenate(pieces)[max(self._latency_frames - first, 0) :]

    def _perform_with_changes(self, block: Audio) -> Audio:
        performance, first = self._performance, self._performed_frames
        pieces, done = [], 0
        while self._changes and self._changes[0][0] < first + len(block):
            frame, name, value = self._changes.popleft()
            due = (frame - first) // performance.ksmps * performance.ksmps
            pieces.append(performance.process(block[done:due]))
            if isinstance(value, bytes):
                performance.send_midi(value)
            else:
                performance.set_control(name, value)
            done = due
        pieces.append(performance.process(block[done:]))
        self._performed_frames += len(block)
        return np.concatenate(pieces)


def _scheduled(
    changes: list[tuple[float, str, _Value]], buttons: Container[str], performance: Performance
) -> list[tuple[int, str, _Value]]:
    """By frame. What would be lost in its control period, a tap or a flood of MIDI, waits."""
    ksmps, scheduled = performance.ksmps, []
    moves: dict[str, tuple[int, _Value]] = {}  # each button's last, with its period
    next_slot = 0  # a period has MOST_PER_PERIOD of them
    for seconds, name, value in sorted(changes, key=lambda change: change[0]):
        frame = round(seconds * performance.sample_rate)
        if isinstance(value, bytes):
            slot = max(next_slot, frame // ksmps * MOST_PER_PERIOD)
            frame, next_slot = max(frame, slot // MOST_PER_PERIOD * ksmps), slot + 1
        elif name in buttons:
            period, last_value = moves.get(name, (-1, value))
            frame = max(frame, (period + (value != last_value)) * ksmps)
            moves[name] = frame // ksmps, value
        scheduled.append((frame, name, value))
    return sorted(scheduled, key=lambda change: change[0] // ksmps)
