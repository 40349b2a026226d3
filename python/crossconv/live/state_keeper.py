"""Hand a state to an instrument before it plays, follow it, and save it.

The instrument's background thread leaves each finished take in a scratch folder, as a plugin does
in the user's, and names it in a channel.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from crossconv.errors import InputError
from crossconv.files.output_files import check_writable, scratch_folder
from crossconv.instrument import Instrument, Settings
from crossconv.live.panel import Panel
from crossconv.live.state_file import SOUND_NAME, State, read_state, write_state

_LOOK_SECONDS = 0.05
_BETWEEN_SAVES_SECONDS = 1
_COPY_SECONDS = 0.1  # of playing, within which a new freeze shows as work to wait for
_LONGEST_WAIT_SECONDS = 3
_FORGET_SECONDS = 5


class StateKeeper:
    def __init__(
        self, instrument: Instrument, path: Path | None, say: Callable[[str], None]
    ) -> None:
        self._instrument, self._path, self._say = instrument, path, say
        self._state = read_state(path, instrument) if path and path.exists() else State()
        if path:
            check_writable(path)
        self._sounds: dict[str, tuple[bytes, float]] = {}  # with the time of their last use
        self._playing: tuple[Panel, Path] | None = None
        self._lock = threading.RLock()

    def settings_with(self, given: Settings) -> Settings:
        """The state's controls, and over them the given ones, which also displace its sounds."""
        controls, kept = dict(self._state.controls), dict(self._state.kept)
        # A preset without a file leaves the state's.
        given = {name: to for name, to in given.items() if to != "" or name not in controls}
        if "mode" in given:  # a mode that is named is kept
            controls.pop("auto_mode", None)
        if given.get("load_file"):
            kept.pop("kept_take", None)
        elif not Path(str(controls.get("load_file"))).is_file():
            controls.pop("load_file", None)  # its take is in the state
        for name in given:
            kept.pop(f"kept_{name}", None)
        self._state = State(controls, kept, self._state.sounds)
        return controls | dict(given)

    @contextmanager
    def around(self, panel: Panel) -> Iterator[None]:
        """Play the panel's player in this block. The state is saved once that has ended."""
        player, has_ended = panel.player, threading.Event()
        with scratch_folder() as folder:
            for name, sound in self._state.sounds.items():
                (folder / f"{name}.wav").write_bytes(sound)
            if self._instrument.kept_channels:
                for channel, text in {**self._state.kept, "sounds_folder": str(folder)}.items():
                    player.set_control(channel, text)
            thread = threading.Thread(target=self._follow, args=[has_ended], daemon=True)
            try:
                with player:
                    self._playing = panel, folder
                    thread.start()
                    yield
            finally:
                has_ended.set()
                if self._playing:
                    thread.join()
                    self._catch_up(is_playing=False)
                    self._playing = None
                    if self._path:
                        self._write(self._path)

    def save(self, path: Path, *, is_playing: bool) -> None:
        if path.exists():
            read_state(path, self._instrument)
        self._catch_up(is_playing=is_playing)
        self._write(path)

    def _write(self, path: Path) -> None:
        with self._lock:
            write_state(path, self._instrument, self._state)

    def _catch_up(self, *, is_playing: bool) -> None:
        """Wait for the sounds that are finished, and still on their way here."""
        if not (playing := self._playing):
            return
        player, channels = playing[0].player, self._instrument.kept_channels
        enough_frames = player.frames + _COPY_SECONDS * player.route.sample_rate
        deadline = time.monotonic() + _LONGEST_WAIT_SECONDS
        while True:
            is_behind = is_playing and (
                player.frames < enough_frames
                or any(player.control(f"{channel}_is_behind") for channel in channels)
            )
            if (self._look() and not is_behind) or time.monotonic() > deadline:
                return
            time.sleep(_LOOK_SECONDS)

    def _follow(self, has_ended: threading.Event) -> None:
        saved, saved_time, failure = self._state.kept, 0.0, ""
        while not has_ended.wait(_LOOK_SECONDS):
            self._look()
            kept, now = self._state.kept, time.monotonic()
            if self._path and kept != saved and now > saved_time + _BETWEEN_SAVES_SECONDS:
                saved_time = now
                try:
                    self._write(self._path)
                    saved, failure = kept, ""
                except InputError as error:
                    if failure != (failure := str(error)):
                        self._say(f"the state is not saved, and the sound goes on: {failure}")

    def _look(self) -> bool:
        """Bring the state up to date. Gives whether every sound that is named has arrived."""
        with self._lock:
            if not self._playing:
                return True
            (panel, folder), now = self._playing, time.monotonic()
            texts = {key: panel.player.text(key) for key in self._instrument.kept_channels}
            for file in folder.glob("*.wav"):
                self._sounds[file.stem] = file.read_bytes(), now
                file.unlink()
            arrived = {
                channel: text
                for channel, text in texts.items()
                if text in self._sounds or not SOUND_NAME.fullmatch(text)
            }
            kept = {**self._state.kept, **arrived}
            sounds = {name: self._sounds[name][0] for name in kept.values() if name in self._sounds}
            recent = {
                name: each for name, each in self._sounds.items() if now < each[1] + _FORGET_SECONDS
            }
            self._sounds = recent | {name: (sound, now) for name, sound in sounds.items()}
            controls = {
                name: value
                for name, value in panel.values().items()
                if self._instrument.controls[name].is_stored and value != ""
            }
            self._state = State(controls, kept, sounds)
            return arrived == texts
