"""Play a concert's folder again, as fast as the machine can."""

import csv
import os
import shutil
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np
import soundfile
from tqdm import tqdm

from crossconv.core.arguments import FileName, as_path
from crossconv.core.blocks import Audio
from crossconv.errors import CsoundError, InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.files.audio_writer import audio_output
from crossconv.files.output_files import refuse_overwriting, scratch_folder
from crossconv.harness import RUNTIME_ERROR
from crossconv.instrument import REFUSAL, Instrument, Settings, instrument_names
from crossconv.instrument.changes import read_changes
from crossconv.instrument.controls import NO_FILE
from crossconv.instrument.file_render import Rendered
from crossconv.instrument.model import Change
from crossconv.live.concert import layout
from crossconv.live.route import PERIOD_FRAMES, Route
from crossconv.live.stage import FRAME_COLUMNS, NEVER, OUTPUT_COLUMNS, WINDOW_IS_OPEN, Stage, Status
from crossconv.live.state_file import SOUND_NAME, displaced_by

_BLOCK_FRAMES = 16384
_Timing = tuple[int, str, int, str]  # sample, event, number, name
_Event = tuple[int, Callable[[], object]]


def replay(
    folder: FileName,
    output: FileName,
    *,
    preset: str | None = None,
    controls: Settings | None = None,
    sample_format: str | None = None,
    progress: bool = False,
) -> Rendered:
    """Write what `Live(record_concert=folder)` played, as `crossconv replay` does.

    The `controls`, and those of a `preset`, keep their values from the start to the end.
    `sample_format` and `progress` are as in `render_files`.
    """
    folder, output = as_path("the folder", folder).absolute(), as_path("the output", output)
    with scratch_folder() as scratch:
        concert = _Replay(folder, scratch, preset, controls or {})
        refuse_overwriting(output, concert.inputs, "an input")
        with (
            closing(concert.blocks(progress)) as blocks,
            audio_output(
                output,
                blocks,
                concert.index.sample_rate,
                sample_format=sample_format,
                expected_frames=concert.frames,
            ) as written,
        ):
            return Rendered(written.seconds, written.peak_db)


class _Replay:
    def __init__(self, folder: Path, scratch: Path, preset: str | None, given: Settings) -> None:
        self._folder, self._scratch = folder, scratch
        self.index = index = layout.read_index(folder)
        first, *later = (
            name if name in instrument_names() else folder / name for name in index.instruments
        )
        self._instrument = instrument = Instrument(first).then(*later)
        self._held: dict[str, float | str] = {}
        for name, setting in instrument.over_preset(preset, given).items():
            self._held = instrument.implied_by(name) | self._held
            self._held[name] = instrument.control(name).value_of(setting)
        self._chosen = [
            AudioFile(Path(value)).path
            for name, value in self._held.items()
            if isinstance(value, str) and value and not instrument.controls[name].writes_file
        ]
        self.inputs = [*folder.rglob("*"), *self._chosen]
        self._timing = self._read_timing()
        self._rewritten = {name for _, event, _, name in self._timing if event == "rewritten"}
        self._sound = folder / (layout.INPUT if index.input_channels else layout.OUTPUT)
        with self._open_sound() as sound:
            self.frames = sound.frames

    def blocks(self, progress: bool) -> Generator[Audio, None, None]:
        index = self.index
        route = Route("the replay", ["--nosound"], index.sample_rate, index.input_channels)
        end_frame = min((at for _, event, at, _ in self._timing if event == "ends"), default=NEVER)
        with (
            closing(Stage(self._instrument, self._first_channels(), route)) as stage,
            self._open_sound() as sound,
            tqdm(total=self.frames, disable=None if progress else True, leave=False) as bar,
        ):
            stage.open(end_frame, is_replay=True)
            events = deque(sorted(self._events(stage), key=lambda event: event[0]))
            for first in range(0, self.frames, _BLOCK_FRAMES):
                samples = sound.read(_BLOCK_FRAMES, "float32", always_2d=True)
                steps = -(-len(samples) // PERIOD_FRAMES)
                block = np.zeros((steps * PERIOD_FRAMES, FRAME_COLUMNS), np.float32)
                block[: len(samples), : index.input_channels] = samples[:, : index.input_channels]
                done = 0
                while events and events[0][0] < first + len(block):
                    frame, act = events.popleft()
                    due = max(frame - first, 0) // PERIOD_FRAMES * PERIOD_FRAMES
                    stage.play(block[done:due])
                    act()
                    done = due
                stage.play(block[done:])
                self._check(stage)
                bar.update(len(samples))
                yield block[: len(samples), OUTPUT_COLUMNS].astype(np.float64)

    def _first_channels(self) -> Settings:
        instrument, folder = self._instrument, self._scratch / layout.SOUNDS
        stored = instrument.with_former(self.index.controls)
        channels = instrument.channel_values(
            {name: self._found(name, to) for name, to in stored.items() if name not in self._held}
        )
        kept = {
            channel: text
            for channel, text in self.index.kept.items()
            if channel in instrument.kept_channels and channel not in displaced_by(self._held)
        }
        folder.mkdir()
        for name in filter(SOUND_NAME.fullmatch, kept.values()):
            shutil.copy(self._existing(f"{layout.SOUNDS}/{name}.wav"), folder)
        return {**channels, **self._held, **kept, "sounds_folder": str(folder)}

    def _events(self, stage: Stage) -> Iterator[_Event]:
        arrivals = {number: at for at, event, number, _ in self._timing if event == "arrived"}
        for frame, event, number, name in self._timing:
            if event == "asked":
                stage.expect_work(frame, name, arrivals.get(number, NEVER))
            elif event == "window":
                yield frame, partial(stage.set_control, WINDOW_IS_OPEN, number)
            elif event == "rewritten":
                newer = self._existing(layout.version_of(name, number))
                yield frame, partial(shutil.copy, newer, self._scratch / Path(name).name)
        for seconds, name, setting in self._read_changes():
            if name not in self._held:
                frame = round(seconds * self.index.sample_rate)
                value = self._instrument.change_value(name, self._found(name, setting))
                if isinstance(value, bytes):
                    yield frame, partial(stage.hear_midi, value)
                else:
                    yield frame, partial(stage.set_control, name, value)

    def _found(self, name: str, setting: float | str) -> float | str:
        """The setting, with a file where the instrument is to find it. A replay saves no take."""
        control = self._instrument.controls.get(name)
        if not control or not control.is_file or setting in ("", NO_FILE):
            return setting
        if control.writes_file:
            return str(self._scratch / "saved.wav")
        path = self._existing(str(setting))
        return str(shutil.copy(path, self._scratch) if setting in self._rewritten else path)

    def _existing(self, name: str) -> Path:
        if not os.path.isfile(self._folder / name):  # noqa: PTH113 (Path's raises if too long)
            raise InputError(f"the concert needs {self._folder / name}, which is missing")
        return self._folder / name

    def _check(self, stage: Stage) -> None:
        """A file that the concert refused is refused again. One that is chosen now must play."""
        text = stage.take_messages()
        for cause in REFUSAL.findall(text):
            if any(path.name in cause for path in self._chosen):
                raise InputError(cause)
        if (error := RUNTIME_ERROR.search(text)) or stage.status == Status.STOPPED:
            raise CsoundError(error.group().strip() if error else f"Csound stopped: {text.strip()}")
        for shelved in (self._scratch / layout.SOUNDS).glob("*.wav"):  # or the takes would add up
            if shelved.stem not in self.index.kept.values():
                shelved.unlink()

    def _open_sound(self) -> soundfile.SoundFile:
        try:
            sound = soundfile.SoundFile(os.fsencode(self._existing(self._sound.name)))
        except soundfile.LibsndfileError as error:
            raise InputError(f"cannot read {self._sound}: {error.error_string}") from error
        layout_now = sound.samplerate, sound.channels
        if layout_now != (self.index.sample_rate, self.index.input_channels or sound.channels):
            sound.close()
            raise InputError(f"{self._sound} has another rate or channel count than the concert")
        return sound

    def _read_changes(self) -> list[Change]:
        path = self._existing(layout.CHANGES)
        try:
            return read_changes(path, self._instrument)
        except InputError:
            # A power cut can tear the last row. It is later than all the sound that was kept.
            whole, _, torn = path.read_bytes().rpartition(b"\n")
            if not torn or not whole:
                raise
            (mended := self._scratch / layout.CHANGES).write_bytes(whole)
            return read_changes(mended, self._instrument)

    def _read_timing(self) -> list[_Timing]:
        path = self._existing(layout.TIMING)
        lines = path.read_bytes().decode(errors="replace").split("\n")[1:-1]  # less a torn one
        try:
            rows = [(int(at), what, int(n), name) for at, what, n, name in csv.reader(lines)]
        except (ValueError, csv.Error) as error:
            raise InputError(f"{path} is damaged") from error
        return rows
