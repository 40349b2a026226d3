"""Run a Cabbage instrument without Cabbage."""

import logging
import math
import re
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.blocks import Audio, as_mono, side_by_side
from crossconv.core.locations import instrument_dir
from crossconv.errors import InputError, unknown_name
from crossconv.files.text_files import read_text
from crossconv.instrument.cabbage import parse_widgets
from crossconv.instrument.controls import Control, controls_of
from crossconv.instrument.csd import inline_includes, section
from crossconv.instrument.presets import Preset, read_snaps, settings_of
from crossconv.runtime.harness import Performance
from crossconv.runtime.midi import NOTE_ON, midi_message

Settings = Mapping[str, float | str]
Change = tuple[float, str, float | str]  # seconds, control, value

_BLOCK_FRAMES = 16384
_SILENCE_BELOW_PEAK = 1e-6  # -120 dB
_HOLD_SECONDS = 5  # how long a freeze outlasts the sounds and the last change
_LATEST_CHANGE_HOURS = 24
REFUSAL = re.compile(r"File refused: (.*)")  # printed by MessageLine::showRefusal
POOR_FIT = re.compile(r"Poor fit: (.*)")  # printed by xcroomnews
_log = logging.getLogger(__name__)


def instrument_names() -> list[str]:
    return sorted(path.stem for path in instrument_dir().glob("*.csd"))


class Instrument:
    """One of the package's instruments, given its name, or any other, given a Path to its .csd."""

    def __init__(self, source: str | Path) -> None:
        if isinstance(source, str):
            if source not in instrument_names():
                raise unknown_name("instrument", source, instrument_names())
            source = instrument_dir() / f"{source}.csd"
        self.path = source
        self.name = source.stem
        self._text = read_text(source)
        self.widgets = parse_widgets(self._text)
        self.controls = controls_of(self.widgets)

    def control(self, name: str) -> Control:
        if name not in self.controls:
            raise unknown_name(f"{self.name} control", name, self.controls)
        return self.controls[name]

    def channel_values(self, controls: Settings | None = None) -> dict[str, float | str]:
        """Every control's value: the given ones, checked, and the defaults of the rest."""
        defaults = {name: control.default for name, control in self.controls.items()}
        given = {name: self.control(name).value_of(to) for name, to in (controls or {}).items()}
        if "auto_mode" in defaults and "mode" not in given:  # a mode that is named is kept
            defaults["auto_mode"] = 1.0
        return defaults | given

    def change_value(self, name: str, setting: float | str) -> float | str | bytes:
        """A control's checked value, or the MIDI message for cc64, note60, bend and the like."""
        return midi_message(name, setting) or self.control(name).value_of(setting)

    def preset_names(self) -> list[str]:
        path = self.path.with_suffix(".snaps")
        return list(read_snaps(path)) if path.is_file() else []

    def preset(self, name: str | None = None, path: Path | None = None) -> Preset:
        """Settings for `controls`, from the instrument's .snaps file or another.

        Without a name it is the file's first preset. Case does not matter.
        """
        presets = read_snaps(path or self.path.with_suffix(".snaps"))
        named = [key for key in presets if name is None or key.lower() == name.lower()]
        if not named:
            raise unknown_name(f"{self.name} preset", str(name), presets)
        displays = {widget.string("channel") for widget in self.widgets}
        name = name if name in presets else named[0]
        try:
            return settings_of(presets[name], self.controls, displays)
        except InputError as error:
            raise InputError(f"preset {name}: {error}") from error

    def orchestra(self) -> str:
        """The Csound code with its includes in place. It sets no sample rate."""
        return inline_includes(section(self._text, "CsInstruments"), self.path.parent)

    def score(self) -> str:
        return section(self._text, "CsScore").strip() or "f 0 z"

    def start(
        self,
        sample_rate: float = 48000,
        controls: Settings | None = None,
        *,
        offline: bool = False,
        **settings: Any,
    ) -> Performance:
        """The instrument as a host would run it: block by block, its latency left in.

        Offline, it waits for the files that it reads and writes, so that every run is the same.
        """
        return Performance(
            self.orchestra(),
            score=self.score(),
            sample_rate=sample_rate,
            ksmps=None,
            input_channels=None,
            output_channels=None,
            zero_dbfs=None,
            controls=self.channel_values(controls) | {"offline": float(offline)},
            **settings,
        )

    def render(
        self,
        *sounds: ArrayLike,
        sample_rate: float = 48000,
        controls: Settings | None = None,
        changes: Iterable[Change] = (),
    ) -> Audio:
        """Play mono arrays into inputs 1, 2 and so on. Returns (frames, channels); see `stream`."""
        streams = [[as_mono(f"sound {n}", sound)] for n, sound in enumerate(sounds, 1)]
        blocks = self.stream(streams, sample_rate=sample_rate, controls=controls, changes=changes)
        return np.concatenate(list(blocks))

    def stream(
        self,
        sounds: Sequence[Iterable[Audio]],
        *,
        sample_rate: float = 48000,
        controls: Settings | None = None,
        changes: Iterable[Change] = (),
    ) -> Iterator[Audio]:
        """Play streams of mono blocks, and yield the output without latency and with its tail.

        The output is at least as long as the longest sound. Each change takes effect in the
        control period that holds its time. The names cc64, note60 (with a velocity; 0 ends it) and
        bend send MIDI. A synth needs no sounds: it plays the notes, or else its file once.
        """
        values = self.channel_values(controls).values()
        fewest = 0 if any(isinstance(value, str) and value for value in values) else 1
        timed = [(at, name, self.change_value(name, to)) for at, name, to in changes]
        midi = [value for _, _, value in timed if isinstance(value, bytes)]
        if "auto_mode" in self.controls.keys() - {name for _, name, _ in timed}:
            timed += [(at, "auto_mode", 0.0) for at, name, _ in timed if name == "mode"]
        with self.start(sample_rate, controls, offline=True, midi=bool(midi)) as performance:
            if not fewest <= len(sounds) <= performance.input_channels:
                raise InputError(
                    f"{self.name} takes 1 to {performance.input_channels} sounds, not {len(sounds)}"
                )
            performance.set_control("play_once", all(message[0] != NOTE_ON for message in midi))
            yield from _Render(performance, timed).blocks(sounds)
            for note in dict.fromkeys(POOR_FIT.findall(performance.messages)):
                _log.warning("%s", note)


class _Render:
    """One pass of sounds through a started instrument."""

    def __init__(
        self, performance: Performance, changes: list[tuple[float, str, float | str | bytes]]
    ) -> None:
        if not all(0 <= seconds < math.inf for seconds, _, _ in changes):
            raise InputError("the time of a control change must be 0 seconds or later")
        if any(seconds > _LATEST_CHANGE_HOURS * 3600 for seconds, _, _ in changes):
            raise InputError(
                f"a control change must come within {_LATEST_CHANGE_HOURS} hours; its time is in"
                " seconds"
            )
        self._performance = performance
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
            least_frames = max(input_frames, self._own_sound_frames())
            if (kept := max(audible.max(initial=-1) + 1, least_frames - position)) > 0:
                yield from quiet
                yield block[:kept]
                quiet.clear()
            position += len(block)
            block = block[max(kept, 0) :]
            quiet.append(block if block.any() else np.broadcast_to(0.0, block.shape))
        yield rest[:0]  # so that even an empty output tells its channels

    def _own_sound_frames(self) -> int:
        """Where a sound that the instrument plays by itself ends, with any silence in it."""
        return round(self._performance.get_control("own_sound_samples"))

    def _ring_out(self, block: Audio, position: int, input_frames: int) -> Iterator[Audio]:
        """The output from `block`, which starts at `position`, to the end of the tail.

        The tail counts from the end of the sounds, or from the end of what the instrument holds.
        """
        performance, rate = self._performance, self._performance.sample_rate
        let_go_frame = max(input_frames, self._last_change_frame) + _HOLD_SECONDS * rate
        tail_start = input_frames
        while True:
            if performance.get_control("holding"):
                tail_start = self._performed_frames + self._block_frames
                performance.set_control("let_go", self._performed_frames >= let_go_frame)
            tail_frames = math.ceil(max(performance.get_control("tail_seconds"), 0) * rate)
            last_frame = max(tail_start + tail_frames, self._own_sound_frames())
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
            self._latency_frames = round(performance.get_control("latency_samples"))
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
