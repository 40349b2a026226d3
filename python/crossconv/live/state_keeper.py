"""Hand a state to an instrument before it plays, follow it, and save it.

The instrument's background thread leaves each finished take in a scratch folder, as a plugin does
in the user's, and names it in a channel.
"""

import math
import os
import shutil
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import filelock

from crossconv.errors import InputError
from crossconv.files.output_files import check_writable, scratch_folder
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.file_roles import is_take_file
from crossconv.live.panel import Panel
from crossconv.live.state_file import SOUND_NAME, State, displaced_by, read_state, write_state

_LOOK_SECONDS = 0.05
_BETWEEN_SAVES_SECONDS = 1
_COPY_SECONDS = 0.1  # of playing, within which a new freeze shows as work to wait for
_LONGEST_WAIT_SECONDS = 3
_FORGET_SECONDS = 5
_REFUSAL_SECONDS = 1  # within which the instrument has refused a file, if it will
_UNFINISHED = "unfinished"


@contextmanager
def _workplace_of(state: Path) -> Iterator[Path]:
    """An empty folder on the state's own disk, which only one run can hold at a time."""
    check_writable(state)
    target = Path(os.path.realpath(state))
    hidden = target.with_name(f".{target.name}.open")
    folder = hidden / "work"
    with ExitStack() as stack:
        try:
            hidden.mkdir(exist_ok=True)
            stack.enter_context(filelock.FileLock(hidden / "lock", timeout=0, thread_local=False))
            stack.callback(shutil.rmtree, hidden, ignore_errors=True)
            shutil.rmtree(folder, ignore_errors=True)  # what a run left that was killed
            folder.mkdir()
        except filelock.Timeout:
            raise InputError(f"another run is using {state}; stop it, or name another") from None
        except OSError as error:
            raise InputError(f"cannot write {state}: {error.strerror}") from error
        yield folder


class StateKeeper:
    def __init__(
        self, instrument: Instrument, path: Path | None, say: Callable[[str], None]
    ) -> None:
        self._instrument, self._path, self._say = instrument, path and path.absolute(), say
        self.state = read_state(path, instrument) if path and path.exists() else State()
        self.window = ""  # this run's
        if path:
            check_writable(path)
        self._sounds: dict[str, tuple[bytes, float]] = {}  # with the time of their last use
        self._files: dict[str, tuple[str, float]] = {}  # with the time since which they stand
        self._missed: Settings = {}  # stay named, as their disk may only be unplugged
        self._folder: Path | None = None
        self._panel: Panel | None = None
        self._unkept_sounds = 0
        self._is_stale = False
        self._lock = threading.RLock()

    @contextmanager
    def reserved(self, given: Settings) -> Iterator[Settings]:
        """Hold the file, and give the channels to start with. What is given goes before it."""
        path = self._path
        with _workplace_of(path) if path else scratch_folder() as folder:
            state = read_state(path, self._instrument) if path and path.exists() else State()
            values = self._instrument.channel_values(self._merged(state.controls, given))
            kept = {key: to for key, to in state.kept.items() if key not in displaced_by(given)}
            sounds = {name: sound for name, sound in state.sounds.items() if name in kept.values()}
            self.state = replace(state, kept=kept, sounds=sounds)
            for name, sound in sounds.items():
                (folder / f"{name}.wav").write_bytes(sound)
            self._folder = folder
            try:
                yield {**values, **kept, "sounds_folder": str(folder)}
            finally:
                self._folder = None

    @contextmanager
    def around(self, panel: Panel) -> Iterator[None]:
        """Play the panel's player in this block. The state is saved once that has ended."""
        has_ended = threading.Event()
        thread = threading.Thread(target=self._follow, args=[has_ended], daemon=True)
        try:
            with panel.player:
                self._panel = panel
                thread.start()
                yield
        finally:
            has_ended.set()
            if self._panel:
                thread.join()
                self._catch_up(is_playing=False)
                self._panel = None
                if self._path and not panel.player.was_refused:
                    self._write(self._path)
                    self._require_fresh(self._path)

    def save(self, path: Path, *, is_playing: bool) -> None:
        if path.exists():
            read_state(path, self._instrument)
        self._catch_up(is_playing=is_playing)
        self._require_fresh(path)
        if self._folder and self._path and path.resolve() == self._path.resolve():
            self._write(self._path)
            return
        with _workplace_of(path) as folder:  # without the token, as it may be passed on
            write_state(
                path, folder / _UNFINISHED, self._instrument, replace(self.state, window="")
            )

    def _merged(self, stored: Settings, given: Settings) -> Settings:
        implied = {other for name in given for other in self._instrument.implied_by(name)}
        settings = {
            name: to
            for name, to in stored.items()
            # A take is in the state, so its file is not missed.
            if name not in {*given, *implied}
            and (not is_take_file(name) or Path(str(to)).is_file())
        }
        found = self._instrument.without_missing(settings, self._say)
        self._missed = {name: to for name, to in settings.items() if name not in found}
        return {**found, **given}

    def _require_fresh(self, path: Path) -> None:
        if self._is_stale:
            raise InputError(f"{path} cannot have the newest take, which found no room on the disk")

    def _write(self, path: Path) -> None:
        with self._lock:
            assert self._folder
            write_state(path, self._folder / _UNFINISHED, self._instrument, self.state)

    def _catch_up(self, *, is_playing: bool) -> None:
        """Wait for the sounds that are finished, and still on their way here."""
        if not (panel := self._panel):
            return
        player, channels = panel.player, self._instrument.kept_channels
        enough_frames = player.frames + _COPY_SECONDS * player.route.sample_rate
        deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
        while True:
            is_behind = is_playing and (
                player.frames < enough_frames
                or any(player.control(f"{channel}_is_behind") for channel in channels)
            )
            if (self._look(0) and not is_behind) or time.monotonic() > deadline:
                return
            time.sleep(_LOOK_SECONDS)

    def _follow(self, has_ended: threading.Event) -> None:
        saved, failure = State(), ""
        due = time.monotonic() + _BETWEEN_SAVES_SECONDS
        while not has_ended.wait(_LOOK_SECONDS):
            self._look(_REFUSAL_SECONDS)
            state = self.state
            if self._path and time.monotonic() > due and state != saved:
                due = time.monotonic() + _BETWEEN_SAVES_SECONDS
                try:
                    self._write(self._path)
                    saved, failure = state, ""
                except InputError as error:
                    if failure != (failure := str(error)):
                        self._say(f"the state is not saved, and the sound goes on: {failure}")

    def _look(self, refusal_seconds: float) -> bool:
        """Bring the state up to date. Gives whether every sound that is named has arrived."""
        with self._lock:
            if not (panel := self._panel) or not self._folder:
                return True
            now = time.monotonic()
            texts = {key: panel.player.text(key) for key in self._instrument.kept_channels}
            for file in self._folder.glob("*.wav"):
                with suppress(OSError):
                    self._sounds[file.stem] = file.read_bytes(), now
                    file.unlink()
                    self._is_stale = False
            self._is_stale |= panel.player.unkept_sounds > self._unkept_sounds
            self._unkept_sounds = panel.player.unkept_sounds
            arrived = {
                channel: text
                for channel, text in texts.items()
                if text in self._sounds or not SOUND_NAME.fullmatch(text)
            }
            kept = {**self.state.kept, **arrived}
            sounds = {name: self._sounds[name][0] for name in kept.values() if name in self._sounds}
            recent = {
                name: each for name, each in self._sounds.items() if now < each[1] + _FORGET_SECONDS
            }
            self._sounds = recent | {name: (sound, now) for name, sound in sounds.items()}
            controls = self._stored_controls(panel, now, refusal_seconds)
            self.state = State(
                controls, kept, sounds, panel.preset, self.window or self.state.window
            )
            return arrived == texts

    def _stored_controls(self, panel: Panel, now: float, refusal_seconds: float) -> Settings:
        """A file that has only just been chosen may yet be refused, so the one before stands."""
        controls: dict[str, float | str] = {}
        for name, control in self._instrument.controls.items():
            if not control.is_stored:
                continue
            value = panel.value(name)
            if isinstance(value, str):
                path, since = self._files.get(name, (None, -math.inf))
                self._files[name] = value, (since := since if path == value else now)
                if now < since + refusal_seconds:
                    value = self.state.controls.get(name, "")
            if value != "":
                controls[name] = value
        self._missed = {
            name: to for name, to in self._missed.items() if controls.get(name, to) == to
        }
        return {**controls, **self._missed}
