"""Start an instrument on a sound card, move its controls, and stop it."""

import logging
import math
import socket
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path
from typing import Self

from crossconv.core.arguments import FileName
from crossconv.errors import CrossconvError, CsoundError, InputError, unknown_name
from crossconv.files.audio_reader import AudioFile
from crossconv.files.output_files import refuse_overwriting
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.file_roles import (
    FILE_ROLES,
    Imitated,
    Opened,
    has_two_players,
    is_take_file,
)
from crossconv.instrument.model import Later, chain_of
from crossconv.instrument.preset_bank import PresetBank
from crossconv.live import cards
from crossconv.live.address import address_of, bound_socket, host_and_port
from crossconv.live.concert.recording import ConcertRecorder
from crossconv.live.display import clock
from crossconv.live.folder import Folder
from crossconv.live.jack_server import jack_route
from crossconv.live.osc import OscServer
from crossconv.live.panel import Panel
from crossconv.live.player import Player
from crossconv.live.recorder import Recorder, Track
from crossconv.live.route import (
    AUDIO_DRIVERS,
    DEFAULT_DRIVER,
    PERIOD_FRAMES,
    Request,
    Route,
    midi_driver_for,
)
from crossconv.live.set_list import LiveMap
from crossconv.live.state_file import displaced_by
from crossconv.live.state_keeper import StateKeeper
from crossconv.live.window.guard import Guard

_WATCH_SECONDS = 0.05
_FIRST_FINDINGS_SECONDS, _BETWEEN_FINDINGS_SECONDS = 1, 10  # their figures waver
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
    room or mimic's source, `then` the instrument or instruments that follow, and `maps` holds
    bindings such as "dry=cc1". `osc` and `window` are a port or "HOST:PORT"; with port 0,
    `osc_address` and `window_address` tell the one chosen. `say` gets each line that the command
    would print, from any thread; by default they are logged.
    """

    def __init__(
        self,
        instrument: FileName | Instrument,
        file: FileName | None = None,
        *,
        then: Later = (),
        preset: str | None = None,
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
        record_concert: FileName | None = None,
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
        self.instrument = chain_of(instrument, then)
        if state and record:
            refuse_overwriting(Path(record), [Path(state)], "the state")
        self._keeper = StateKeeper(self.instrument, Path(state) if state else None, self._say)
        self._folder = Folder(Path(folder))
        self._preset, stored = _first_preset(self.instrument, self._folder, preset, say)
        takes = {name for name, sound in self._keeper.state.kept.items() if sound}
        stored = {
            name: to
            for name, to in stored.items()
            if not (is_take_file(name) and takes & displaced_by([name]))  # the state's take stays
        }
        self._given = _checked_settings(self.instrument, {**stored, **(controls or {})}, file)
        self._request = Request(
            driver,
            midi_driver_for(driver, midi_driver),
            _names(inputs),
            _names(outputs),
            _names(midi),
            input_channels or 0,
            sample_rate,
            buffer_frames,
        )
        self._map_file = Path(save_map) if save_map else None
        self.midi_map = LiveMap(
            self.instrument, maps, Path(load_map) if load_map else None, self._map_file
        )
        self._record, self._record_concert = record, record_concert
        self._sample_format, self._seconds = sample_format, seconds
        self._osc, self._window = osc, window
        self._print = say
        self._window_lines: deque[tuple[float, str]] = deque(maxlen=_WINDOW_LINES)
        self._running = ExitStack()
        self._panel: Panel | None = None
        self._recorders: list[Recorder] = []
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
        with ExitStack() as stack:
            channels = stack.enter_context(self._keeper.reserved(self._given))
            values = {name: channels[name] for name in self.instrument.controls}
            route = self._route(values)
            player = Player(
                self.instrument,
                channels,
                route,
                self._seconds,
                is_taped=bool(self._record or self._record_concert),
                needs_files=any(self.instrument.controls[name].is_file for name in self._given),
            )
            stack.callback(player.close)
            panel = Panel(
                self.instrument, player, self._folder, self.midi_map, self._say, self._map_file
            )
            stack.callback(panel.close)
            panel.resume_preset(self._preset or self._keeper.state.preset)
            if self.midi_map.is_unsaved:
                panel.save_map()
            lines = [*route.connections, *_doubts(self.instrument, values, route)]
            if self._osc is not None:
                osc = stack.enter_context(bound_socket("OSC", self._osc, socket.SOCK_DGRAM))
                self.osc_address = address_of(osc.getsockname()[:2])
                lines.append(f"OSC: {self.osc_address}")
            if self._window is not None:
                from crossconv.live.window.server import WindowServer  # aiohttp is slow to import

                door, guard = self._open_door(self._window)
                stack.enter_context(door)
                self.window_address = guard.address
            self._recorders = [
                stack.enter_context(each) for each in self._recorders_for(route, values)
            ]
            self._panel = panel
            if self._is_stopping:
                player.fade_out()
            stack.enter_context(self._keeper.around(panel))
            for recorder in self._recorders:
                recorder.follow(player)
            if self.osc_address:
                stack.enter_context(OscServer(osc, panel))
            for line in lines:
                self._say(line)
            if self.window_address:
                stack.enter_context(WindowServer(door, guard, panel, self._window_lines))
                self._print(f"window: {self.window_address}")  # the page itself shows no token
            self._print(f"{self.instrument.name} is playing {_pace(route)}; Ctrl-C stops it")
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
        recorders, self._recorders = self._recorders, []
        if ends := [
            f"{each.path} ends at {clock(each.frames / self.sample_rate)}: {each.failure}"
            for each in recorders
            if each.failure
        ]:
            raise InputError("; ".join(ends))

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

    def _route(self, values: Settings) -> Route:
        model = self.instrument.model
        has_four = values.get("sidechain") if model else self.instrument.input_channels > 2
        inputs = 0 if model == "mimic" else self._request.input_channels or (4 if has_four else 2)
        request = replace(self._request, input_channels=inputs)
        if request.driver == "jack":
            return jack_route(request, self.instrument.path.stem)
        return cards.card_route(request)

    def _open_door(self, address: int | str) -> tuple[socket.socket, Guard]:
        """At the port and with the token of the state's last run, so that its pages come back."""
        host, port = host_and_port("the window", address)
        last_port, _, token = self._keeper.state.window.partition("/")
        door = None
        if last_port and port in (0, int(last_port)):
            with suppress(InputError):
                last_address = address_of((host, int(last_port)))
                door = bound_socket("the window", last_address, socket.SOCK_STREAM)
        if not door:
            door, token = bound_socket("the window", address, socket.SOCK_STREAM), ""
        guard = Guard(door.getsockname()[:2], host, token)
        self._keeper.window = f"{door.getsockname()[1]}/{guard.token}"
        return door, guard

    def _recorders_for(self, route: Route, values: Settings) -> Iterator[Recorder]:
        if self._record_concert:
            folder = Path(self._record_concert)
            yield ConcertRecorder(folder, self.instrument, route, values, self._keeper.state)
        if self._record:
            path = Path(self._record)
            yield Recorder(path, [Track(path, route.sample_rate, self._sample_format)])

    def _playing_panel(self) -> Panel:
        if self._has_ended.is_set():
            raise CsoundError(f"the instrument has stopped: {self._failure or 'make another'}")
        return self.panel

    def _say(self, line: str) -> None:
        self._window_lines.append((time.time(), line))
        self._print(line)

    def _watch(self) -> None:
        player, recorders, is_playing = self.panel.player, list(self._recorders), True
        findings_due: float = _FIRST_FINDINGS_SECONDS
        try:
            while is_playing:
                time.sleep(_WATCH_SECONDS)
                is_playing = player.watch()
                for line in player.take_lines():
                    self._say(line)
                if self.seconds >= findings_due and (findings := player.take_findings()):
                    findings_due = self.seconds + _BETWEEN_FINDINGS_SECONDS
                    for line in findings:
                        self._print(line)  # a page has captions for them
                for ended in [each for each in recorders if each.failure]:
                    self._say(f"the recording has ended, and the sound goes on: {ended.failure}")
                    recorders.remove(ended)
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


def _first_preset(
    instrument: Instrument, folder: Folder, preset: str | None, say: Callable[[str], None]
) -> tuple[str, Settings]:
    """Its name in the folder's bank, if it is there, and its settings."""
    if not preset:
        return "", {}
    bank = PresetBank(instrument, folder.path, say)
    try:
        name = bank.name_of(preset)
    except InputError:
        return "", instrument.without_missing(instrument.preset(preset), say)
    return name, bank.settings(name, may_load=instrument.controls)


def _checked_settings(instrument: Instrument, given: Settings, file: FileName | None) -> Settings:
    """The settings with the file among them. What can be refused is, before a device opens."""
    settings = {name: to for name, to in given.items() if to != ""}
    roles = FILE_ROLES.get(instrument.model, ())
    role = next((role for role in roles if isinstance(role, Opened)), None)
    if file:
        if not role:
            raise InputError(f"{instrument.name} plays its inputs, and takes no FILE")
        settings[role.control] = str(Path(file).absolute())
    values = instrument.channel_values(settings)
    for name, control in instrument.controls.items():
        if control.is_file and not control.writes_file and values[name]:
            sound = AudioFile(Path(str(values[name])))
            if isinstance(role, Imitated) and name == role.control:
                role.check_region(sound, values)
    return settings


def _doubts(instrument: Instrument, values: Settings, route: Route) -> Iterator[str]:
    if has_two_players(instrument.model) and values.get("sidechain") and route.input_channels < 4:
        yield "with sidechain on, player 2 is inputs 3 and 4, which need --input-channels 4"


def _pace(route: Route) -> str:
    frames = (
        f"{route.buffer_frames} frames ({1000 * route.buffer_frames / route.sample_rate:.1f} ms)"
    )
    buffers = f"within JACK's period of {frames}" if route.client else f"with {frames} of buffers"
    return f"at {route.sample_rate} Hz, {buffers}"
