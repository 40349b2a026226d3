"""Bind MIDI controllers to an instrument's controls, the same way live and in a render."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from crossconv.errors import InputError
from crossconv.files.output_files import atomic_output
from crossconv.files.text_files import read_text
from crossconv.instrument.controls import Control
from crossconv.instrument.model import Instrument
from crossconv.runtime.midi import CONTROL_CHANGE

_SYNTAX = re.compile(
    r"([\w.-]+)\s*=\s*cc(\d{1,9})(?:@(\d{1,9}))?(?::([^:]+):([^:]+))?", re.IGNORECASE
)
FIRST_MODE_MESSAGE = 120
_RESET_CONTROLLERS = 121
_CENTRE, _TOP = 64, 127


@dataclass(frozen=True)
class Binding:
    """One controller on one control. `channel` counts from 1, and None is any."""

    control: Control
    controller: int
    channel: int | None = None
    ends: tuple[float, float] | None = None  # the control's values at 0 and at 127

    def __str__(self) -> str:
        channel = f"@{self.channel}" if self.channel else ""
        ends = "".join(f":{self.control.label(end)}" for end in self.ends or ())
        return f"{self.control.name}=cc{self.controller}{channel}{ends}"

    def value_at(self, data: int) -> float:
        control = self.control
        low, high = self.ends or (control.minimum, control.maximum)
        if control.choices:
            steps = (int(abs(high - low)) + 1) * data // (_TOP + 1)
            return low + (steps if high > low else -steps)
        if low == -high and data == _CENTRE:  # a detent must give no shift at all
            return 0.0
        start, end = control.position_of(low), control.position_of(high)
        return control.value_at(start + (end - start) * data / _TOP)


class MidiMap:
    """Bindings, each written as CONTROL=ccN, CONTROL=ccN@CHANNEL, and either with :LOW:HIGH."""

    def __init__(self, instrument: Instrument, bindings: Iterable[str] = ()) -> None:
        self._instrument = instrument
        # Replaced whole, so that another thread can read it at any time.
        self.bindings: tuple[Binding, ...] = ()
        for text in [bindings] if isinstance(bindings, str) else bindings:
            self.add(text)

    def add(self, text: str) -> None:
        if not (match := _SYNTAX.fullmatch(text.strip())):
            raise InputError(
                f"expected CONTROL=ccN, such as dry=cc1, dry=cc1@2 or dry=cc1:0:0.5, not {text!r}"
            )
        name, controller, channel, *ends = match.groups()
        control = self.bindable(name)
        if int(controller) >= FIRST_MODE_MESSAGE:
            raise InputError(f"{text}: MIDI controllers run from 0 to {FIRST_MODE_MESSAGE - 1}")
        if channel and not 1 <= int(channel) <= 16:
            raise InputError(f"{text}: MIDI channels run from 1 to 16")
        span = None
        if ends[0]:
            span = float(control.value_of(ends[0])), float(control.value_of(ends[1]))
        binding = Binding(control, int(controller), int(channel) if channel else None, span)
        if binding not in self.bindings:
            self.bindings += (binding,)

    def bindable(self, name: str) -> Control:
        control = self._instrument.control(name)
        if control.is_file:
            raise InputError(f"{name} takes a file, which no MIDI controller can give")
        return control

    def remove(self, name: str) -> None:
        self.bindings = tuple(each for each in self.bindings if each.control.name != name)

    def load(self, path: Path) -> None:
        """Add a file's bindings, one a line. Empty lines and all that follows # are skipped."""
        for number, line in enumerate(read_text(path).split("\n"), 1):
            try:
                if text := line.partition("#")[0].strip():
                    self.add(text)
            except InputError as error:
                raise InputError(f"{path}, line {number}: {error}") from error

    def save(self, path: Path) -> None:
        with atomic_output(path) as scratch:
            scratch.write_text("".join(f"{each}\n" for each in self.bindings), encoding="utf-8")

    def changes(self, message: bytes) -> Iterator[tuple[str, float]]:
        """The controls that a MIDI message sets, and their values."""
        if message[0] & 0xF0 != CONTROL_CHANGE:
            return
        for binding in self.bindings:
            if binding.channel in (None, 1 + (message[0] & 0x0F)):
                if binding.controller == message[1]:
                    yield binding.control.name, binding.value_at(message[2])
                elif message[1] == _RESET_CONTROLLERS and binding.control.is_momentary:
                    yield binding.control.name, 0
