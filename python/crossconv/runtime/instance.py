"""A Csound instance of either version, which holds exactly the opcodes asked for."""

import ctypes
import functools
import itertools
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import POINTER, byref, c_char, c_char_p, c_double, c_int, c_void_p
from typing import Any

import numpy as np

from crossconv.core.blocks import Audio
from crossconv.core.locations import plugin_dir
from crossconv.errors import CsoundError
from crossconv.runtime.binding import BINDINGS, Binding6, Binding7
from crossconv.runtime.choice import chosen_csound

_OMIT_VARIABLE = "CS_OMIT_LIBS"
_LIBRARY_NAMES = "libcrossconv,crossconv"
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_WARNING_OF_CSOUND7 = re.compile("^warning: ", re.MULTILINE)
_STRING_BYTES = 2**14
_KIND_MASK, _CONTROL_KIND, _STRING_KIND = 15, 1, 3
_creation_lock = threading.Lock()
_DISCARD_MESSAGE = ctypes.CFUNCTYPE(None)(lambda: None)
_OPEN_MIDI = ctypes.CFUNCTYPE(c_int)(lambda: 0)
# Those that do not return an int.
_RESULTS = {
    "GetControlChannel": c_double,
    "GetFirstMessage": c_char_p,
    "GetSpin": c_void_p,
    "GetSpout": c_void_p,
    "GetSr": c_double,
}


class _Channel(ctypes.Structure):
    _fields_ = (("name", c_char_p), ("type", c_int), ("hints", c_double * 7))


class _AudioDevice(ctypes.Structure):
    _fields_ = (*((key, c_char * 128) for key in ("name", "id", "driver")), ("rest", c_int * 2))


class _MidiDevice(ctypes.Structure):
    _fields_ = (*((key, c_char * 128) for key in ("name", "via", "id", "driver")), ("rest", c_int))


class Csound:
    """It buffers its messages, and has this package's opcode library or none.

    Here are the functions that both versions share. Text passes as bytes, since a path or a
    message need not be UTF-8.
    """

    def __init__(self, *, library: bool) -> None:
        with _creation_lock:
            found = chosen_csound().found
            with _installed_copies_omitted():
                _keep_plugins_loaded()
                self.binding = _create()
            self._call("CreateMessageBuffer", False)
            if library:
                self._call("LoadPlugins", os.fsencode(plugin_dir(found.major)))

    def set_option(self, option: str) -> int:
        """Csound's status, as for `compile` and `start`."""
        return self.binding.set_option(option)

    def compile(self, orchestra: str, score: str) -> int:
        """An instance that has compiled no .csd reads the user's .csound6rc files when it starts,
        and their options then override ours. So the two are made into one."""
        return self.binding.compile_csd(
            f"<CsInstruments>\n{orchestra}\n</CsInstruments>\n<CsScore>\n{score}\n</CsScore>\n"
        )

    def start(self) -> int:
        return int(self._call("Start"))

    def close(self) -> str:
        """Free the instance, and give its last messages."""
        return plain_text(self.binding.close(self._take_raw_messages))

    @property
    def sample_rate(self) -> float:
        return float(self._call("GetSr"))

    @property
    def ksmps(self) -> int:
        return int(self._call("GetKsmps"))

    def period_addresses(self) -> tuple[Any, c_void_p, int, int]:
        """For native code: csoundPerformKsmps, its argument, spin and spout."""
        perform = ctypes.cast(_function("PerformKsmps"), c_void_p)
        return perform, self.binding.pointer, self._call("GetSpin"), self._call("GetSpout")

    def set_channel(self, name: str, value: float | str) -> None:
        """Set a control channel, or a string channel if the value is a string."""
        if isinstance(value, str):
            self._call("SetStringChannel", name.encode(), os.fsencode(value))
        else:
            self._call("SetControlChannel", name.encode(), c_double(float(value)))

    def control(self, name: str) -> float:
        """The value of a control channel; 0 if nothing has written it."""
        return float(self._call("GetControlChannel", name.encode(), None))

    def string(self, name: str) -> str:
        """The value of a string channel; empty if nothing has written it."""
        text = ctypes.create_string_buffer(_STRING_BYTES)
        self._call("GetStringChannel", name.encode(), text)
        return os.fsdecode(text.value)

    def channels(self) -> dict[str, float | str]:
        """The value of every control and string channel."""
        channels = POINTER(_Channel)()
        count = self._call("ListChannels", byref(channels))
        kinds = {channels[n].name.decode(): channels[n].type & _KIND_MASK for n in range(count)}
        if channels:
            self._call("DeleteChannelList", channels)
        return {
            name: self.control(name) if kind == _CONTROL_KIND else self.string(name)
            for name, kind in kinds.items()
            if kind in (_CONTROL_KIND, _STRING_KIND)
        }

    def table(self, number: int) -> Audio:
        """A writable view of a function table, valid until it is freed or the instance closed."""
        samples = POINTER(c_double)()
        length = self._call("GetTable", byref(samples), int(number))
        if length < 0:
            raise CsoundError(f"table {number} does not exist")
        return np.ctypeslib.as_array(samples, (length,))

    def take_messages(self) -> str:
        """What Csound has printed since the last call."""
        return plain_text(self._take_raw_messages())

    def read_midi_with(self, reader: int | None) -> None:
        """Make the native function at this address the MIDI input, before the start or after."""
        self.binding.use_host_midi()
        self._call("SetExternalMidiInOpenCallback", _OPEN_MIDI)
        self._call("SetExternalMidiReadCallback", c_void_p(reader))

    def drivers(self) -> set[str]:
        """The audio and MIDI drivers that this Csound has loaded."""
        names, name, kind = set(), c_char_p(), c_char_p()
        for index in itertools.count():
            if self._call("GetModule", index, byref(name), byref(kind)):
                break
            names.add(os.fsdecode(name.value or b""))
        return names

    def audio_devices(self, driver: str, *, output: bool) -> dict[str, str]:
        """Each device's name in Csound's options, and its description."""
        self._call("SetRTAudioModule", driver.encode())
        return self._devices("GetAudioDevList", _AudioDevice, output)

    def midi_inputs(self, driver: str) -> dict[str, str]:
        self._call("SetMIDIModule", driver.encode())
        return self._devices("GetMIDIDevList", _MidiDevice, False)

    def _devices(self, lister: str, kind: type[ctypes.Structure], output: bool) -> dict[str, str]:
        devices = (kind * max(self._call(lister, None, output), 0))()
        self._call(lister, devices, output)
        return {os.fsdecode(each.id): each.name.decode(errors="replace") for each in devices}

    def _take_raw_messages(self) -> bytes:
        pieces = []
        for _ in range(self._call("GetMessageCnt")):
            pieces.append(self._call("GetFirstMessage"))
            self._call("PopFirstMessage")
        return b"".join(pieces)

    def _call(self, name: str, *arguments: object) -> Any:
        return _function(name)(self.binding.pointer, *arguments)


@functools.cache
def _function(name: str) -> Any:
    function = chosen_csound().api[f"csound{name}"]
    function.restype = _RESULTS.get(name, c_int)
    return function


def plain_text(messages: bytes) -> str:
    if not messages:
        return ""
    text = _COLOUR_CODE.sub("", messages.decode(errors="replace"))
    return _WARNING_OF_CSOUND7.sub("WARNING: ", text)


def _create() -> Binding6 | Binding7:
    choice = chosen_csound()
    return BINDINGS[choice.found.major](choice.api, choice.found)


@functools.cache
def _keep_plugins_loaded() -> None:
    """Csound unloads its plugins with its last instance, and JACK's library crashes the process
    after some hundred reloads. So one idle instance is never destroyed."""
    _create()


@contextmanager
def _installed_copies_omitted() -> Iterator[None]:
    """Csound loads its plugin folders while it is created; only the environment can stop it."""
    previous = os.environ.get(_OMIT_VARIABLE)
    os.environ[_OMIT_VARIABLE] = f"{previous},{_LIBRARY_NAMES}" if previous else _LIBRARY_NAMES
    # Csound would warn of each omitted copy on stderr, before a message buffer can exist.
    _function("SetDefaultMessageCallback")(_DISCARD_MESSAGE)
    try:
        yield
    finally:
        _function("SetDefaultMessageCallback")(None)
        if previous is None:
            del os.environ[_OMIT_VARIABLE]
        else:
            os.environ[_OMIT_VARIABLE] = previous
