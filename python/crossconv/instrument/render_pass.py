"""One pass of sounds through a started instrument, from the first block to the end of the tail."""

import math
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from crossconv.core.blocks import Audio, side_by_side
from crossconv.errors import InputError
from crossconv.harness import Performance

REFUSAL = re.compile(r"File refused: (.*)")  # printed by MessageLine::showRefusal
POOR_FIT = re.compile(r"Poor fit: (.*)")  # printed by RoomGroup::showRoom

_BLOCK_FRAMES = 16384
_SILENCE_BELOW_PEAK = 1e-6  # -120 dB
_HOLD_SECONDS = 5  # how long a freeze outlasts the sounds and the last change
_LATEST_CHANGE_HOURS = 24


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
        changes: list[tuple[float, str, float | str | bytes]],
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
        self._changes = deque(
            (round(seconds * performance.sample_rate), name, value)
            for seconds, name, value in sorted(changes, key=lambda change: change[0])
        )
        self._last_change_frame = self._changes[-1][0] if changes else 0
        self._block_frames = math.ceil(_BLOCK_FRAMES / performance.ksmps) * performance.ksmps
        self._performed_frames = 0
        self._latency_frames = 0

    def blocks(self, sounds: Sequence[Iterable[Audio]]) -> Iterator[Audio]:
        input_frames = output_frames = 0
        peak = 0.0
        rest = np.zeros((0, self._performance.output_channels))
        for block in side_by_side(sounds, self._block_frames):
            input_frames += len(block)
            output = self._perform(block)
            output, rest = np.split(output, [input_frames - output_frames])
            output_frames += len(output)
            peak = max(peak, np.abs(output).max(initial=0))
            yield output

        # Quiet blocks wait, as they are written only if something audible follows them.
        quiet: list[Audio] = []
        position = output_frames
        end_frame = input_frames if sounds else self._last_change_frame
        for block in self._ring_out(rest, position, end_frame):
            level = np.abs(block).max(axis=1)
            peak = level.max(initial=peak)
            audible = np.flatnonzero(level > _SILENCE_BELOW_PEAK * peak)
            least_frames = max(input_frames, self._outlook().own_sound_samples)
            if (kept := max(audible.max(initial=-1) + 1, least_frames - position)) > 0:
                yield from quiet
                yield block[:kept]
                quiet.clear()
            position += len(block)
            block = block[max(kept, 0) :]
            quiet.append(block if block.any() else np.broadcast_to(0.0, block.shape))
        yield rest[:0]  # so that even an empty output tells its channels

    def _ring_out(self, block: Audio, position: int, input_frames: int) -> Iterator[Audio]:
        """The output from `block`, which starts at `position`, to the end of the tail.

        The tail counts from the end of the sounds, or from the end of what the instrument holds.
        """
        performance, rate = self._performance, self._performance.sample_rate
        let_go_frame = max(input_frames, self._last_change_frame) + _HOLD_SECONDS * rate
        tail_start = input_frames
        while True:
            if self._outlook().is_holding:
                tail_start = self._performed_frames + self._block_frames
                performance.set_control("let_go", self._performed_frames >= let_go_frame)
            tail_frames = math.ceil(self._outlook().tail_seconds * rate)
            last_frame = max(tail_start + tail_frames, self._outlook().own_sound_samples)
            if self._performed_frames >= max(last_frame + self._latency_frames, 1):
                yield block[: max(last_frame - position, 0)]
                return
            yield block
            position += len(block)
            block = self._perform(np.zeros((self._block_frames, 0)))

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
