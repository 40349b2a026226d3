"""The controls of a playing instrument, as MIDI, OSC, a window and Python all move them."""

import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from crossconv.errors import CrossconvError, InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.file_roles import has_two_players, is_take_file
from crossconv.instrument.midi_map import FIRST_MODE_MESSAGE, MidiMap
from crossconv.instrument.preset_bank import PresetBank
from crossconv.live.errands import Errands
from crossconv.live.folder import Folder, neighbour_of
from crossconv.live.player import Player
from crossconv.live.set_list import PRESET_STEPS
from crossconv.runtime.midi import CONTROL_CHANGE, NOTE_ON, PROGRAM_CHANGE

_MOST_WAITING_MOVES = 4
_GOODBYE_SECONDS = 1
_NOTE_OFF = 0x80
_PEDAL_DOWN = 64
_ALL_NOTES_OFF = (120, 123)
# A keyboard sends these by itself when its sound is changed.
_BANK_SELECT, _PARAMETER_SELECT, _DATA_ENTRY = (0, 32), range(98, 102), (6, 38, 96, 97)
_ROOM_STEPS = {"previous_room": -1, "next_room": 1}


class Panel:
    """Any thread may call it. The values live in Csound's channels, so all callers see the same.

    A mistake raises InputError and changes nothing.
    """

    def __init__(
        self,
        instrument: Instrument,
        player: Player,
        folder: Folder,
        midi_map: MidiMap,
        say: Callable[[str], None],
        map_file: Path | None = None,
    ) -> None:
        self.instrument = instrument
        self.player = player
        self.folder = folder
        self.midi_map = midi_map
        self.presets = PresetBank(instrument, folder.path, say)
        self.preset = ""  # the last one recalled or saved
        self.learning = ""  # the control that the next MIDI controller will be bound to
        self.keys: frozenset[int] = frozenset()  # the notes that are down
        self.unavailable = self._find_unavailable()  # why a switch must stay off in this run
        self.say = say
        self._map_file = map_file
        self._lock = threading.RLock()  # Panic needs it, so it is never held while a disk works
        self._writing = threading.Lock()
        self._errands = Errands()
        buttons = [name for name, control in instrument.controls.items() if control.is_momentary]
        self._waiting: dict[str, deque[float]] = {name: deque() for name in buttons}
        self._moved_frame = dict.fromkeys(buttons, -1)
        self._steps_down: set[str] = set()
        self._chosen_files: dict[str, str] = {}  # the last of each control, even if it was refused
        self._preset_values: Settings = {}
        self._selects_parameter = False
        self._midi_complaint = ""

    def close(self) -> None:
        self._errands.close(_GOODBYE_SECONDS)

    def value(self, name: str) -> float | str:
        is_file = self.instrument.control(name).is_file
        return self.player.text(name) if is_file else self.player.control(name)

    def values(self) -> dict[str, float | str]:
        return {name: self.value(name) for name in self.instrument.controls}

    def set(self, name: str, setting: float | str, *, within_folder: bool = False) -> None:
        """A control, next_preset or previous_preset, or a MIDI name such as note60 or cc64."""
        if name in PRESET_STEPS:
            value: float | str | bytes = PRESET_STEPS[name].value_of(setting)
        else:
            value = self.instrument.change_value(name, setting)
        if isinstance(value, bytes):
            self.player.send_midi(value)
            self._obey(value)
            return
        self._check(name, value)
        reload = f"{name.removesuffix('load_file').removesuffix('room_file')}reload"
        if value and reload in self._waiting and value == self.value(name):
            self._move(reload, 1)  # an unchanged name would go unnoticed
            self._move(reload, 0)
        self._press_or_move(name, value, within_folder=within_folder)

    def request(self, name: str, setting: float | str) -> None:
        """`set` for a caller on the network, whose files must be sounds in the folder."""
        control = self.instrument.controls.get(name)
        if control and control.is_file and control.value_of(str(setting)):
            find = self.folder.new_sound if control.writes_file else self.folder.sound
            setting = str(find(str(setting)))
        self.set(name, setting, within_folder=True)

    def recall(self, preset: str | int, *, within_folder: bool = False) -> None:
        """By name, or by MIDI program number. A caller on the network must stay in the folder.

        The knobs come back even if a file does not, and no take is replaced.
        """
        title, controls = self.presets.name_of(preset), self.instrument.controls
        values: dict[str, float | str] = {}
        trespass = None
        for name, setting in self.presets.settings(title, may_load=controls).items():
            value = controls[name].value_of(setting)
            try:
                if within_folder and isinstance(value, str) and value not in ("", self.value(name)):
                    self.folder.sound(value)
            except InputError as error:
                trespass = error
                continue
            try:
                self._check(name, value)
                if is_take_file(name) and self._holds_take(name):
                    raise InputError(f"the take stays; load {Path(str(value)).name} to replace it")
                values[name] = value
            except InputError as error:
                self.say(str(error))
        with self._lock:
            for name in values:
                values = self.instrument.implied_by(name) | values
            for name, value in values.items():
                self._move(name, value, implies=False)
            self._mark_preset(title, {})
        self.say(f"preset {title}")
        if trespass:
            raise trespass

    def resume_preset(self, name: str) -> None:
        """At the start: the controls come from this preset, if it still exists, but may differ."""
        with suppress(InputError):
            settings, controls = self.presets.settings(name), self.instrument.controls
            self._mark_preset(
                name, {key: controls[key].value_of(settings[key]) for key in settings}
            )

    @property
    def is_preset_changed(self) -> bool:
        return any(self.value(name) != value for name, value in self._preset_values.items())

    def save_preset(self, name: str) -> None:
        self.folder.inside(self.presets.path.name)  # it may be a link
        with self._writing:
            self.presets.save(name, self.values())
            self._mark_preset(self.presets.name_of(name), {})
        self.say(f"saved the preset {self.preset} in {self.presets.path.name}")

    def remove_preset(self, name: str) -> None:
        self.folder.inside(self.presets.path.name)
        with self._writing:
            self.presets.remove(name := self.presets.name_of(name))
            if self.preset == name:
                self._mark_preset("", {})
        self.say(f"removed the preset {name} from {self.presets.path.name}")

    def learn(self, name: str) -> None:
        """Bind the next MIDI controller that moves to this control. An empty name ends the wait."""
        self.learning = name and self.midi_map.bindable(name).name

    def forget(self, name: str) -> None:
        """Drop a control's MIDI bindings."""
        with self._lock:
            self.midi_map.remove(self.midi_map.bindable(name).name)
        self.save_map()

    def save_map(self) -> None:
        if self._map_file:
            with self._writing:
                self.midi_map.save(self._map_file)

    def keep_up(self) -> None:
        """Call this every few milliseconds: it follows MIDI, and moves the buttons on."""
        for message in self.player.take_midi():
            try:
                self._obey(message)
            except CrossconvError as error:
                if self._midi_complaint != (complaint := f"MIDI: {error}"):
                    self.say(complaint)
                self._midi_complaint = complaint
        with self._lock:
            for name in self._waiting:
                self._move_button(name)

    def _mark_preset(self, name: str, values: Settings) -> None:
        """The preset has these values, and the present ones for the other controls."""
        controls = self.instrument.controls
        self._preset_values = {
            key: to
            for key, to in {**self.values(), **values}.items()
            if name and controls[key].is_stored and not is_take_file(key)
        }
        self.preset = name

    def _find_unavailable(self) -> dict[str, str]:
        """With Sidechain on, player 2 is inputs 3 and 4."""
        reasons = {}
        for link in self.instrument.links:
            is_later = link in self.instrument.later
            if has_two_players(link.instrument.model) and (
                is_later or self.player.route.input_channels < 4
            ):
                reason = "it needs four inputs: start with --input-channels 4"
                reason = "only a chain's first instrument has pairs" if is_later else reason
                for name in map(link.channel, ("sidechain", "stereo")):
                    if name in self.instrument.controls and not self.value(name):
                        reasons[name] = reason
        return reasons

    def _holds_take(self, load_file: str) -> bool:
        """Whether a load would replace a take that is no file's."""
        prefix = load_file.removesuffix("load_file")
        is_on_its_way = any(
            self.player.control(prefix + sign)
            for sign in ("recording_light", "kept_take_is_behind")
        )
        has_take = is_on_its_way or self.player.text(f"{prefix}kept_take")
        return bool(has_take) and not self.player.text(load_file)

    def _obey(self, message: bytes) -> None:
        kind = message[0] & 0xF0
        if kind == PROGRAM_CHANGE:
            self.recall(message[1])
        elif kind in (NOTE_ON, _NOTE_OFF):
            with self._lock:
                is_down = kind == NOTE_ON and message[2]
                self.keys = self.keys | {message[1]} if is_down else self.keys - {message[1]}
        elif kind == CONTROL_CHANGE:
            self._hear_controller(message[1], message[2], 1 + (message[0] & 0x0F))
        for name, value in self.midi_map.changes(message):
            self._check(name, value)
            self._press_or_move(name, value, within_folder=False)

    def _hear_controller(self, number: int, value: int, channel: int) -> None:
        is_panic = "panic_cc" in self.instrument.controls and number == self.value("panic_cc")
        if number in _ALL_NOTES_OFF or (is_panic and value >= _PEDAL_DOWN):
            self.keys = frozenset()
        self._selects_parameter &= number in _DATA_ENTRY
        self._selects_parameter |= number in _PARAMETER_SELECT
        is_a_knob = number < FIRST_MODE_MESSAGE and number not in _BANK_SELECT
        if self.learning and is_a_knob and not is_panic and not self._selects_parameter:
            with self._lock:
                name, self.learning = self.learning, ""
                self.midi_map.remove(name)
                self.midi_map.add(f"{name}=cc{number}@{channel}")
                learnt = self.midi_map.bindings[-1]
            self.say(f"learnt {learnt}")
            self.save_map()

    def _check(self, name: str, value: float | str) -> None:
        if value and name in self.unavailable:
            raise InputError(f"{name} stays off, as {self.unavailable[name]}")
        if isinstance(value, str) and value and not self.instrument.controls[name].writes_file:
            if "\0" in value:
                raise InputError("a file's name cannot hold a zero byte")
            AudioFile(Path(value))

    def _press_or_move(self, name: str, value: float | str, *, within_folder: bool) -> None:
        """Rooms in a folder are stepped through here, so that each is checked and recorded."""
        prefix, dot, own_name = name.rpartition(".")
        room = f"{prefix}{dot}room_file"
        if name in PRESET_STEPS:
            step = partial(self._step_preset, 1 if name == "next_preset" else -1, within_folder)
        elif own_name in _ROOM_STEPS and value and self.player.text(room):
            step = partial(self._step_room, room, _ROOM_STEPS[own_name], within_folder)
        else:
            self._steps_down.discard(name)
            self._move(name, value)
            return
        with self._lock:
            is_pressed = value and name not in self._steps_down
            (self._steps_down.add if value else self._steps_down.discard)(name)
        if is_pressed:
            self._errands.add(step, self.say)

    def _step_preset(self, steps: int, within_folder: bool) -> None:
        name = self.presets.step(self.preset, steps)
        if name == self.preset:
            self.say(f"{name} is the {'last' if steps > 0 else 'first'} preset of the set list")
        else:
            self.recall(name, within_folder=within_folder)

    def _step_room(self, name: str, steps: int, within_folder: bool) -> None:
        # From a refused file too, or it would bar the way to the rest.
        start = self._chosen_files.get(name) or self.player.text(name)
        path = self._chosen_files[name] = str(neighbour_of(Path(start), steps))
        (self.request if within_folder else self.set)(name, path)

    def _move(self, name: str, value: float | str, *, implies: bool = True) -> None:
        with self._lock:
            if isinstance(value, str):
                self._chosen_files[name] = value
            if name == "panic" and value:
                self.keys = frozenset()
            if name not in self._waiting:
                implied = self.instrument.implied_by(name) if implies else {}
                for each, to in {name: value, **implied}.items():
                    self.player.set_control(each, to)
                return
            waiting = self._waiting[name]
            if value != (waiting[-1] if waiting else self.player.control(name)):
                if len(waiting) == _MOST_WAITING_MOVES:
                    waiting.pop()  # two moves that cancel
                else:
                    waiting.append(float(value))
            self._move_button(name)

    def _move_button(self, name: str) -> None:
        """Csound performs in bursts, and would miss a press that ends between two of them."""
        if self._waiting[name] and self.player.has_performed_since(self._moved_frame[name]):
            self.player.set_control(name, self._waiting[name].popleft())
            self._moved_frame[name] = self.player.frames
