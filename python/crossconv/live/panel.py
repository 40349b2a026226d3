"""The controls of a playing instrument, as MIDI, OSC, a window and Python all move them."""

import threading
from collections import deque
from collections.abc import Callable
from pathlib import Path

from crossconv.errors import CrossconvError, InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.instrument import Instrument
from crossconv.instrument.midi_map import FIRST_MODE_MESSAGE, MidiMap
from crossconv.instrument.preset_bank import PresetBank
from crossconv.live.folder import Folder
from crossconv.live.player import Player
from crossconv.runtime.midi import CONTROL_CHANGE, NOTE_ON, PROGRAM_CHANGE

_MOST_WAITING_MOVES = 4
_NOTE_OFF = 0x80
_ALL_NOTES_OFF = (120, 123)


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
        self.presets = PresetBank(instrument, folder.path)
        self.preset = ""  # the last one recalled or saved
        self.learning = ""  # the control that the next MIDI controller will be bound to
        self.keys: frozenset[int] = frozenset()  # the notes that are down
        self.say = say
        self._map_file = map_file
        self._lock = threading.RLock()  # Panic needs it, so it is never held while a disk works
        self._writing = threading.Lock()
        buttons = [name for name, control in instrument.controls.items() if control.is_momentary]
        self._waiting: dict[str, deque[float]] = {name: deque() for name in buttons}
        self._moved_frame = dict.fromkeys(buttons, -1)

    def value(self, name: str) -> float | str:
        is_file = self.instrument.control(name).is_file
        return self.player.text(name) if is_file else self.player.control(name)

    def values(self) -> dict[str, float | str]:
        return {name: self.value(name) for name in self.instrument.controls}

    def set(self, name: str, setting: float | str) -> None:
        """A control, or a MIDI name such as note60, cc64 or bend."""
        value = self.instrument.change_value(name, setting)
        if isinstance(value, bytes):
            self.player.send_midi(value)
            self._obey(value)
        else:
            self._check_file(name, value)
            self._move(name, value)

    def request(self, name: str, setting: float | str) -> None:
        """`set` for a caller on the network, whose files must be sounds in the folder."""
        control = self.instrument.controls.get(name)
        if control and control.is_file and control.value_of(str(setting)):
            find = self.folder.new_sound if control.writes_file else self.folder.sound
            setting = str(find(str(setting)))
        self.set(name, setting)

    def recall(self, preset: str | int, *, within_folder: bool = False) -> None:
        """By name, or by MIDI program number. A caller on the network must stay in the folder."""
        settings = self.presets.settings(preset)
        values = {
            name: value
            for name, control in self.instrument.controls.items()
            # A preset without a file leaves the room or the source that is sounding.
            if name in settings and (value := control.value_of(settings[name])) != ""
        }
        for name, value in values.items():
            if within_folder and isinstance(value, str) and value != self.value(name):
                self.folder.sound(value)
            self._check_file(name, value)
        title = preset if isinstance(preset, str) else self.presets.names()[preset]
        with self._lock:
            for name, value in values.items():
                self._move(name, value)
            self.preset = title
        self.say(f"preset {self.preset}")

    def save_preset(self, name: str) -> None:
        self.folder.inside(self.presets.path.name)  # it may be a link
        with self._writing:
            self.presets.save(name, self.values())
            self.preset = name.strip()
        self.say(f"saved the preset {self.preset} in {self.presets.path.name}")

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
                self.say(f"MIDI: {error}")
        with self._lock:
            for name in self._waiting:
                self._move_button(name)

    def _obey(self, message: bytes) -> None:
        kind = message[0] & 0xF0
        if kind == PROGRAM_CHANGE:
            self.recall(message[1])
        elif kind == CONTROL_CHANGE and self.learning and message[1] < FIRST_MODE_MESSAGE:
            with self._lock:
                name, self.learning = self.learning, ""
                self.midi_map.remove(name)
                self.midi_map.add(f"{name}=cc{message[1]}@{1 + (message[0] & 0x0F)}")
                learnt = self.midi_map.bindings[-1]
            self.say(f"learnt {learnt}")
            self.save_map()
        elif kind in (NOTE_ON, _NOTE_OFF):
            with self._lock:
                is_down = kind == NOTE_ON and message[2]
                self.keys = self.keys | {message[1]} if is_down else self.keys - {message[1]}
        elif kind == CONTROL_CHANGE and message[1] in _ALL_NOTES_OFF:
            self.keys = frozenset()
        for name, value in self.midi_map.changes(message):
            self._move(name, value)

    def _check_file(self, name: str, value: float | str) -> None:
        if isinstance(value, str) and value and not self.instrument.controls[name].writes_file:
            if "\0" in value:
                raise InputError("a file's name cannot hold a zero byte")
            AudioFile(Path(value))

    def _move(self, name: str, value: float | str) -> None:
        with self._lock:
            if name not in self._waiting:
                self.player.set_control(name, value)
                if name == "mode" and "auto_mode" in self.instrument.controls:
                    self.player.set_control("auto_mode", 0)  # a mode that is named is kept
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
