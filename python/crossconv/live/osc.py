"""Take /crossconv/CONTROL VALUE over UDP."""

import math
import re
import socket
import threading
import time
from collections.abc import Iterator
from functools import partial
from typing import Self

from pythonosc.osc_message import OscMessage, ParseError

from crossconv.errors import CrossconvError, InputError
from crossconv.live.errands import Errands
from crossconv.live.osc_patterns import PREFIX, names_at
from crossconv.live.panel import Panel
from crossconv.live.set_list import PRESET_STEPS

_MOST_BYTES = 8192
_LARGEST_DATAGRAM = 65536
_BUNDLE, _BUNDLE_HEAD_BYTES = b"#bundle\0", 16
_TYPE_TAGS = re.compile(rb"\A([^\0]*\0+)(,[^\0]*)")
_WAKE_SECONDS = 0.1
_GOODBYE_SECONDS = 1
_MOST_WAITING = 1024
_REPEAT_SECONDS = 10
_MOST_COMPLAINTS = 20  # in that time
_LONGEST_LINE = 200


class OscServer:
    """Obeys what reaches a bound socket, within a `with` block."""

    def __init__(self, bound: socket.socket, panel: Panel) -> None:
        self._socket = bound
        self._socket.settimeout(_WAKE_SECONDS)
        self._panel = panel
        self._names = (*panel.instrument.controls, "preset", *PRESET_STEPS)
        self._ending = threading.Event()
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._complaints: dict[str, float] = {}
        self._complaining = threading.Lock()

    def __enter__(self) -> Self:
        self._errands = Errands(_MOST_WAITING)
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._ending.set()
        self._thread.join()
        self._errands.close(_GOODBYE_SECONDS)

    def _serve(self) -> None:
        while not self._ending.is_set():
            try:
                packet = self._socket.recv(_LARGEST_DATAGRAM)
            except OSError:  # the timeout, mostly
                continue
            try:
                for message in _messages_in(packet):
                    self._take(message)
            except InputError as error:
                self._complain("packet", str(error))

    def _take(self, message: OscMessage) -> None:
        """A knob must not pass the preset that was sent before it. Only Panic waits for nothing."""
        names = names_at(message.address, self._names)
        if not names:
            self._complain(
                message.address, f"unknown address {message.address}; use {PREFIX}CONTROL"
            )
        for name in names:
            control = self._panel.instrument.controls.get(name)
            needs_disk = name == "preset" or (control and control.is_file)
            if needs_disk or (self._errands.is_busy and name != "panic"):
                self._errands.add(partial(self._obey, name, message), partial(self._complain, name))
            else:
                self._obey(name, message)

    def _obey(self, name: str, message: OscMessage) -> None:
        try:
            control = self._panel.instrument.controls.get(name) or PRESET_STEPS.get(name)
            if control and control.is_momentary and not message.params:
                self._panel.request(name, 1)
                self._panel.request(name, 0)
            elif name == "preset":
                preset = _value_of(message)
                preset = preset if isinstance(preset, str) else round(preset)
                self._panel.recall(preset, within_folder=True)
            else:
                self._panel.request(name, _value_of(message))
        except CrossconvError as error:
            self._complain(name, str(error))

    def _complain(self, topic: str, cause: str) -> None:
        """A fader with the wrong address sends a hundred messages a second, and gets one line."""
        now = time.monotonic()
        with self._complaining:
            recent = {key: at for key, at in self._complaints.items() if at > now - _REPEAT_SECONDS}
            self._complaints = recent
            if topic in recent or len(recent) >= _MOST_COMPLAINTS:
                return
            recent[topic] = now
        text = "".join(each if each.isprintable() else "?" for each in cause[:_LONGEST_LINE])
        self._panel.say(f"OSC: {text}")


def _messages_in(packet: bytes) -> Iterator[OscMessage]:
    """Bundles act at once. python-osc's reader of bundles never returns from a negative size."""
    if len(packet) > _MOST_BYTES:
        raise InputError(f"a packet may hold {_MOST_BYTES} bytes, not {len(packet)}")
    if not packet.startswith(_BUNDLE):
        # python-osc lacks the symbol, which is a string under another tag.
        packet = _TYPE_TAGS.sub(lambda found: found[1] + found[2].replace(b"S", b"s"), packet)
        try:
            message = OscMessage(packet) if OscMessage.dgram_is_message(packet) else None
        except (ParseError, ValueError, OverflowError):
            message = None
        if message is None:
            raise InputError("a packet is not OSC")
        yield message
        return
    rest = packet[_BUNDLE_HEAD_BYTES:]
    while rest:
        end = 4 + int.from_bytes(rest[:4])
        yield from _messages_in(rest[4:end])
        rest = rest[end:]


def _value_of(message: OscMessage) -> float | str:
    match message.params:
        case [str(text)]:
            return text
        case [int(number) | float(number)] if math.isfinite(number):
            return float(f"{number:.6g}")  # single precision can fall just outside a range
    raise InputError(f"{message.address} takes one number or name, not {message.params}")
