"""What the page draws, taken from the <Cabbage> section. page/types.js has its shape."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

from crossconv.instrument import Instrument
from crossconv.instrument.cabbage import Widget
from crossconv.instrument.controls import Control

_PARTS = {
    "button": "button",
    "checkbox": "switch",
    "combobox": "menu",
    "filebutton": "file",
    "hslider": "fader",
    "nslider": "number",
    "optionbutton": "menu",
    "rslider": "knob",
    "vslider": "knob",
}
_DISPLAYS = {
    "checkbox": "light",
    "hmeter": "meter",
    "image": "picture",
    "keyboard": "keyboard",
    "label": "label",
}
_COLOURS = {
    "face": ("colour:0", "colour"),
    "accent": ("trackerColour", "colour:1", "meterColour:0", "keyDownColour"),
    "ink": ("fontColour:0", "fontColour"),
}
_FINGER = 44  # in the section's pixels
_LABEL_GAP = 24


class _Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def holds(self, other: "_Box") -> bool:
        x, y = other.left + other.width / 2, other.top + other.height / 2
        return self.left < x < self.right and self.top < y < self.bottom


def kind_of(widget: Widget, instrument: Instrument) -> str:
    """The page's name for what it makes of a widget; empty if nothing."""
    if len(widget.numbers("bounds")) != len(_Box._fields) or not widget.number("visible", 1):
        return ""
    if widget.string("channel") in instrument.controls:
        return _PARTS[widget.kind]
    if widget.string("populate").endswith(".snaps"):
        return "presets"
    if widget.string("mode").endswith("preset"):
        return "savePreset"
    return "card" if widget.kind == "groupbox" else _DISPLAYS.get(widget.kind, "")


def layout_of(instrument: Instrument) -> dict[str, Any]:
    """Each group is a card with the parts that lie on it. What lies above them all is the bar."""
    parts = [_part(each, instrument) for each in instrument.widgets if kind_of(each, instrument)]
    cards: list[dict[str, Any]] = [part | {"parts": []} for part in parts if part["kind"] == "card"]
    parts = [part for part in parts if part["kind"] != "card"]
    labels = [part for part in parts if part["kind"] == "label" and not part["channel"]]
    labels = [label for label in labels if not label["text"].isdecimal()]  # a row's number
    controls = [part for part in parts if part["control"]]
    for part in controls:
        part["text"] = part["text"] or _label_beside(part["box"], labels) or part["channel"]
        part["reach"] = _reach(part["box"], [other["box"] for other in controls])

    bar, loose = [], []
    top = min((card["box"].top for card in cards), default=0)
    for part in parts:
        homes = [card for card in cards if card["box"].holds(part["box"])]
        if part["channel"] == "panic" or part["box"].bottom <= top:
            bar.append(part)
        elif homes:
            homes[-1]["parts"].append(part)
        else:
            loose.append(part | {"kind": "bare", "text": "", "parts": [part]})
    return {"name": instrument.name, "bar": bar, "cards": cards + loose}


def _part(widget: Widget, instrument: Instrument) -> dict[str, Any]:
    kind, channel = kind_of(widget, instrument), widget.string("channel")
    control = instrument.controls.get(channel)
    return {
        "kind": kind,
        "box": _Box(*widget.numbers("bounds")),
        "reach": (0, 0),
        "channel": channel,
        "text": "" if kind == "menu" else widget.string("text"),
        "help": widget.string("popupText"),
        "align": widget.string("align") or "centre",
        "isPlain": widget.string("fontStyle") == "plain",
        "colours": {
            role: colour
            for role, names in _COLOURS.items()
            if (colour := next(filter(None, map(widget.numbers, names)), None))
        },
        "control": control and _described(control),
        "firstKey": widget.number("value", 0) if kind == "keyboard" else 0,
    }


def _described(control: Control) -> dict[str, Any]:
    # A browser would put the keys of an object such as {"Auto": 1, "128": 2} in another order.
    return asdict(control) | {"choices": list(control.choices.items())}


def _label_beside(box: _Box, labels: Sequence[dict[str, Any]]) -> str:
    """A menu or a number has no text of its own, and is named by a label before or above it."""
    before = box._replace(left=box.left - _LABEL_GAP, width=1)
    above = box._replace(top=box.top - _LABEL_GAP, height=_LABEL_GAP, width=2)
    for label in labels:
        corner = label["box"]._replace(width=1)
        if label["isPlain"] and (label["box"].holds(before) or above.holds(corner)):
            return str(label["text"])
    return ""


def _reach(box: _Box, others: Sequence[_Box]) -> tuple[float, float]:
    """How far above and below a low control a finger still means it, and not its neighbour."""
    column = [other for other in others if other.left < box.right and box.left < other.right]
    wanted = max(_FINGER - box.height, 0) / 2
    above = [(box.top - other.bottom) / 2 for other in column if other.top < box.top]
    below = [(other.top - box.bottom) / 2 for other in column if other.top > box.top]
    return max(min([wanted, *above]), 0), max(min([wanted, *below]), 0)
