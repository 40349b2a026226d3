"""Start an instrument on a sound card, move its controls, and stop it."""

import logging
import math
import socket
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Self

from crossconv.core.arguments import FileName
from crossconv.errors import CrossconvError, CsoundError, InputError, unknown_name
from crossconv.files.audio_reader import AudioFile
from crossconv.files.output_files import refuse_overwriting
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.file_roles import FILE_ROLES, Imitated, Opened, Played
from crossconv.instrument.midi_map import MidiMap
from crossconv.live import cards
from crossconv.live.address import address_of, bound_socket, host_and_port
from crossconv.live.display import clock
from crossconv.live.folder import Folder
from crossconv.live.jack_server import jack_route
from crossconv.live.osc import OscServer
from crossconv.live.panel import Panel
from crossconv.live.player import Player
from crossconv.live.recorder import Recorder
from crossconv.live.route import (
    AUDIO_DRIVERS,
    DEFAULT_DRIVER,
    PERIOD_FRAMES,
    Request,
    midi_driver_for,
)
from crossconv.live.state_keeper import StateKeeper
from crossconv.live.window.guard import Guard

_WATCH_SECONDS = 0.05
_MIDI_SECONDS = 0.002
_WINDOW_LINES = 50
_log = logging.getLogger(__name__)


class Live:
    """An instrument that plays in real time, as `crossconv live` does.

        with crossconv.Live("tvconvolver", controls={"length_seconds": 0.5}) as live:
            live["dry"] = 0.3
            live.recall("Bar loops")
            live.wait(60)

    Or call `start()` and `stop()`. The arguments are the command's options: `file` is hybridverb's
    room or mimic's source, `maps` holds bindings such as "dry=cc1", and `osc` and `window` are a
    port or "HOST:PORT"; with port 0, `osc_address` and `window_address` tell the one chosen. `say`
    gets each line that the command would print, from any thread; by default they are logged.
    """

    def __init__(
        self,
        instrument: str | Instrument,
        file: FileName | None = None,
        *,
        controls: Settings | None = None,
        driver: str = DEFAULT_DRIVER,
        midi_driver: str | None = None,
        inputs: Sequence[str] = (),
        outputs: Sequence[str] = (),
        midi: Sequence[str] = (),
        input_channels: int | None = None,
        sample_rate: int | None = None,
        buffer_frames: int | None = None,
        record: FileName | None = None,
        sample_format: str | None = None,
        seconds: float | None = None,
        maps: Iterable[str] = (),
        load_map: FileName | None = None,
        save_map: FileName | None = None,
        osc: int | str | None = None,
        window: int | str | None = None,
        folder: FileName = ".",
        state: FileName | None = None,
        say: Callable[[str], None] = _log.info,
    ) -> None:
        if driver not in AUDIO_DRIVERS:
            raise unknown_name("driver", driver, AUDIO_DRIVERS)
        _check_figures(input_channels, sample_rate, buffer_frames, seconds)
        self.instrument = Instrument(instrument) if isinstance(instrument, str) else instrument
        if state and record:
            refuse_overwriting(Path(record), [Path(state)], "the state")
        self._keeper = StateKeeper(self.instrument, Path(state) if state else None, say)
        settings = self._keeper.settings_with(controls or {})
        self._settings = _checked_settings(self.instrument, settings, file)
        self._request = Request(
            driver,
            midi_driver_for(driver, midi_driver),
            _names(inputs),
            _names(outputs),
            _names(midi),
            _input_channels(self.instrument, self._settings, input_channels),
            sample_rate,
            buffer_frames,
        )
        self.midi_map = MidiMap(self.instrument, maps)
        if load_map:
            self.midi_map.load(Path(load_map))
        self._map_file = Path(save_map) if save_map else None
        is_there = self._map_file and self._map_file.exists()
        if is_there and not (load_map and Path(load_map).samefile(str(save_map))):
            raise InputError(f"{save_map} exists; load it too, or choose another name")
        self._folder = Folder(Path(folder))
        self._record, self._sample_format, self._seconds = record, sample_format, seconds
        self._osc, self._window = osc, window
        self._print = say
        self._window_lines: deque[tuple[float, str]] = deque(maxlen=_WINDOW_LINES)
        self._running = ExitStack()
        self._panel: Panel | None = None
        self._recorder: Recorder | None = None
        self._failure: Exception | None = None
        self._has_ended = threading.Event()
        self._is_stopping = False
        self.osc_address = self.window_address = ""

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def start(self) -> Self:
        """Open the devices and play. It returns once the sound runs."""
        if self._panel:
            raise CsoundError("a Live plays once; make another")
        request, name = self._request, self.instrument.name
        route = jack_route(request, name) if request.driver == "jack" else cards.card_route(request)
        rate, lines = route.sample_rate, list(route.connections)
        with ExitStack() as stack:
            player = Player(self.instrument, self._settings, route, self._seconds)
            stack.callback(player.close)
            panel = Panel(
                self.instrument, player, self._folder, self.midi_map, self._say, self._map_file
            )
            panel.save_map()
            if self._osc is not None:
                osc = stack.enter_context(bound_socket("OSC", self._osc, socket.SOCK_DGRAM))
                self.osc_address = address_of(osc.getsockname()[:2])
                lines.append(f"OSC: {self.osc_address}")
            if self._window is not None:
                from crossconv.live.window.server import WindowServer  # aiohttp is slow to import

                door = bound_socket("the window", self._window, socket.SOCK_STREAM)
                stack.enter_context(door)
                guard = Guard(door.getsockname()[:2], host_and_port("the window", self._window)[0])
                self.window_address = guard.address
            if self._record:
                self._recorder = Recorder(Path(self._record), rate, self._sample_format)
                stack.enter_context(self._recorder)
            self._panel = panel
            if self._is_stopping:
                player.fade_out()
            stack.enter_context(self._keeper.around(panel))
            if self._recorder:
                self._recorder.follow(player)
            if self.osc_address:
                stack.enter_context(OscServer(osc, panel))
            for line in lines:
                self._say(line)
            if self.window_address:
                stack.enter_context(WindowServer(door, guard, panel, self._window_lines))
                self._print(f"window: {self.window_address}")  # the page itself shows no token
            self._print(
                f"{name} is playing at {rate} Hz, with {route.queue_frames} frames"
                f" ({1000 * route.queue_frames / rate:.1f} ms) of buffers; Ctrl-C stops it"
            )
            # Two threads, as a driver that is slow to answer must not hold MIDI up.
            for work in (self._watch, self._follow_midi):
                thread = threading.Thread(target=work, daemon=True)
                thread.start()
                stack.callback(thread.join)
            stack.callback(self.fade_out)
            self._running = stack.pop_all()
        return self

    def fade_out(self) -> None:
        """Begin to stop. A signal handler may call it."""
        self._is_stopping = True
        if self._panel:
            self._panel.player.fade_out()

    def wait(self, seconds: float | None = None) -> bool:
        """Wait for the sound to end, at most so long. Gives whether it has ended."""
        return self._panel is None or self._has_ended.wait(seconds)

    def stop(self) -> None:
        """Fade out, close the devices and the recording, and raise what has failed on the way."""
        self._running.close()
        failure, self._failure = self._failure, None
        if failure:
            raise failure
        recorder, self._recorder = self._recorder, None
        if recorder and recorder.failure:
            at = clock(recorder.frames / self.sample_rate)
            raise InputError(f"{recorder.path} ends at {at}: {recorder.failure}")

    def __setitem__(self, name: str, value: float | str) -> None:
        """Set a control, or send MIDI with a name such as note60, cc64 or bend."""
        self._playing_panel().set(name, value)

    def __getitem__(self, name: str) -> float | str:
        return self.panel.value(name)

    def recall(self, preset: str | int) -> None:
        """A preset by name, or by its MIDI program number."""
        self._playing_panel().recall(preset)

    def save_state(self, path: FileName) -> None:
        """Write the controls, takes and frozen sound for `state`, while it plays or afterwards."""
        is_playing = bool(self.panel) and not self._has_ended.is_set()
        self._keeper.save(Path(path), is_playing=is_playing)

    @property
    def panel(self) -> Panel:
        """All else that the window can do: presets, MIDI learn and the displays."""
        if not self._panel:
            raise CsoundError("the instrument has not been started")
        return self._panel

    @property
    def sample_rate(self) -> int:
        return self.panel.player.route.sample_rate

    @property
    def seconds(self) -> float:
        """How long it has played."""
        return self.panel.player.frames / self.sample_rate

    @property
    def dropouts(self) -> int | None:
        """None with a driver that does not tell."""
        player = self.panel.player
        return player.dropouts if player.route.reports_dropouts else None

    def _playing_panel(self) -> Panel:
        if self._has_ended.is_set():
            raise CsoundError(f"the instrument has stopped: {self._failure or 'make another'}")
        return self.panel

    def _say(self, line: str) -> None:
        self._window_lines.append((time.time(), line))
        self._print(line)

    def _watch(self) -> None:
        player, recorder, is_playing = self.panel.player, self._recorder, True
        try:
            while is_playing:
                time.sleep(_WATCH_SECONDS)
                is_playing = player.watch()
                for line in player.take_lines():
                    self._say(line)
                if recorder and recorder.failure:
                    self._say(f"the recording has ended, and the sound goes on: {recorder.failure}")
                    recorder = None
        except (CrossconvError, OSError) as error:
            self._failure = error
            self._window_lines.append((time.time(), str(error)))
        finally:
            self._has_ended.set()

    def _follow_midi(self) -> None:
        while not self._has_ended.wait(_MIDI_SECONDS):
            self.panel.keep_up()


def _names(devices: Sequence[str]) -> list[str]:
    return [devices] if isinstance(devices, str) else list(devices)


def _check_figures(
    input_channels: int | None, rate: int | None, buffer_frames: int | None, seconds: float | None
) -> None:
    if input_channels not in (None, 1, 2, 4):
        raise InputError(f"input_channels must be 1, 2 or 4, not {input_channels}")
    if rate is not None and (not isinstance(rate, int) or not 8000 <= rate <= 384000):
        raise InputError(f"the sample rate must be a whole number from 8000 to 384000, not {rate}")
    if buffer_frames is not None and buffer_frames not in range(PERIOD_FRAMES, 8193, PERIOD_FRAMES):
        raise InputError(
            f"the buffer must be a multiple of {PERIOD_FRAMES} up to 8192, not {buffer_frames}"
        )
    if seconds is not None and not 0.1 <= seconds < math.inf:
        raise InputError(f"the duration must be 0.1 seconds or more, not {seconds}")


def _checked_settings(instrument: Instrument, given: Settings, file: FileName | None) -> Settings:
    """The settings with the file among them. What can be refused is, before a device opens."""
    settings = dict(given)
    roles = FILE_ROLES.get(instrument.name, ())
    role = next((role for role in roles if isinstance(role, Opened)), None)
    if file:
        if not role:
            raise InputError(f"{instrument.name} plays its inputs, and takes no FILE")
        settings[role.control] = str(Path(file).absolute())
    values = instrument.channel_values(settings)
    if role and not values[role.control]:
        raise InputError(f"{instrument.name} needs a FILE: the {role.label}")
    for name, control in instrument.controls.items():
        if control.is_file and not control.writes_file and values[name]:
            sound = AudioFile(Path(str(values[name])))
            if isinstance(role, Imitated) and name == role.control:
                role.check_region(sound, values)
    return settings


def _input_channels(instrument: Instrument, settings: Settings, asked: int | None) -> int:
    roles = FILE_ROLES.get(instrument.name)
    if roles and not any(isinstance(role, Played) for role in roles):
        return 0
    return asked or (4 if instrument.channel_values(settings).get("sidechain") else 2)
