"""An instrument's controls: their ranges, defaults and meanings, taken from its widgets."""

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from crossconv.core.arguments import as_path
from crossconv.errors import InputError, unknown_name, wrong_number
from crossconv.instrument.cabbage import Widget
from crossconv.instrument.units import number_in, unit_in_name

_SLIDERS = {"hslider", "nslider", "rslider", "vslider"}
_SWITCHES = {"button", "checkbox"}
NO_FILE = "none"
_FILE_MODES = {"file", "save"}
_FIRST_CHOICE = {"combobox": 1, "optionbutton": 0}


@dataclass(frozen=True)
class Control:
    """A knob, switch, menu or file. `choices` gives the number of each entry of a menu."""

    name: str
    minimum: float
    maximum: float
    default: float | str
    meaning: str
    unit: str = ""
    choices: Mapping[str, float] = field(default_factory=dict)
    is_file: bool = False
    writes_file: bool = False
    skew: float = 1  # below 1, the knob gives its lower values more of its travel
    step: float = 0
    is_momentary: bool = False
    is_stored: bool = True  # in a preset
    former: float | None = None  # what it was in effect before it existed, or had this default

    def value_of(self, setting: float | str) -> float | str:
        """The channel's value for a number, a text such as "500 ms", a choice, or a path."""
        if self.is_file:
            if setting is None or (isinstance(setting, str) and setting in {"", NO_FILE}):
                return ""
            # Csound would look for a relative path in its own search folders.
            # Path.expanduser raises on a name such as ~take.wav.
            return str(Path(os.path.expanduser(as_path(self.name, setting))).absolute())  # noqa: PTH111
        number = _as_number(setting)
        if self.choices:
            return self._choice(str(setting).strip(), number)
        if number is None and isinstance(setting, str):
            number = number_in(self.unit, _with_minus(setting))
        if number is None or not self.minimum <= number <= self.maximum:
            raise wrong_number(f"{self.name} must be a number from {self.span()}", setting)
        return number

    def value_at(self, position: float) -> float:
        """Where the knob stands after this share of its travel, from 0 to 1."""
        offset = (self.maximum - self.minimum) * math.pow(max(position, 0), 1 / self.skew)
        if self.step:
            offset = round(offset / self.step) * self.step
        return min(round(self.minimum + offset, 9), self.maximum)

    def position_of(self, value: float) -> float:
        return math.pow((value - self.minimum) / (self.maximum - self.minimum), self.skew)

    def span(self) -> str:
        """The values that the control takes, in words."""
        if self.is_file:
            return "a file to write" if self.writes_file else "a file to read"
        if self.choices:
            return " | ".join(self.choices)
        return f"{self.minimum:g} to {self.maximum:g} {self.unit}".strip()

    def label(self, value: float | str) -> str:
        """A channel value as a user would write it."""
        if isinstance(value, str):
            return value or NO_FILE
        return next((name for name, at in self.choices.items() if at == value), f"{value:g}")

    def _choice(self, text: str, number: float | None) -> float:
        for name, value in self.choices.items():
            if name.lower() == text.lower() or (number is not None and _as_number(name) == number):
                return value
        if number is None:
            raise unknown_name(f"{self.name} choice", text, self.choices)
        # In a list such as 1, 64, 128, a 2 is a mistake and not a wish for the second entry.
        has_numeric_names = any(_as_number(name) is not None for name in self.choices)
        if has_numeric_names or number not in self.choices.values():
            raise InputError(f"{self.name} must be one of {', '.join(self.choices)}, not {text}")
        return number


def controls_of(widgets: Iterable[Widget]) -> dict[str, Control]:
    """The controls by channel name, in the window's order. Meters and lights are left out."""
    return {
        control.name: _completed(control, widget)
        for widget in widgets
        if (control := _control_of(widget))
    }


def _completed(control: Control, widget: Widget) -> Control:
    # Cabbage gives an older project the widget's own default, so that is the former value.
    if present := widget.numbers("present"):
        control = replace(control, default=present[0], former=float(control.default or 0))
    return replace(control, is_stored=not widget.number("presetIgnore", 0))


def _control_of(widget: Widget) -> Control | None:
    name, meaning = widget.string("channel"), widget.string("popupText")
    if not name or not widget.number("active", 1):
        return None
    if widget.kind == "filebutton" and (mode := widget.string("mode") or "file") in _FILE_MODES:
        return Control(name, 0, 0, "", meaning, is_file=True, writes_file=mode == "save")
    if widget.string("channelType") == "string":
        return None
    if widget.kind in _SLIDERS:
        if len(limits := widget.numbers("range")) < 3:
            raise InputError(f"the slider {name} needs range(minimum, maximum, default)")
        unit = widget.string("valuePostfix") or widget.string("popupPostfix") or unit_in_name(name)
        lowest, highest, default, skew, step = [*limits, *(1, 0)[len(limits) - 3 :]][:5]
        return Control(name, lowest, highest, default, meaning, unit.strip(), skew=skew, step=step)
    if widget.kind in _SWITCHES:
        default, choices = widget.number("value", 0), {"off": 0.0, "on": 1.0}
        springs_back = not widget.number("latched", 1)
        return Control(name, 0, 1, default, meaning, choices=choices, is_momentary=springs_back)
    if widget.kind in _FIRST_CHOICE:
        first = _FIRST_CHOICE[widget.kind]
        names = widget.strings("items") or widget.strings("text")
        choices = {choice: float(value) for value, choice in enumerate(names, first)}
        default = widget.number("value", first)
        return Control(name, first, first + len(names) - 1, default, meaning, choices=choices)
    return None


def _with_minus(text: str) -> str:
    return text.replace("\N{MINUS SIGN}", "-")


def _as_number(setting: float | str) -> float | None:
    try:
        if isinstance(setting, str):
            return float(_with_minus(setting))
        return None if isinstance(setting, complex) else float(setting)
    except (TypeError, ValueError, OverflowError):
        return None
