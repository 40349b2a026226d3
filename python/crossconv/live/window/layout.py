"""What the page draws, taken from the <Cabbage> sections. page/types.js has its shape."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from crossconv.instrument import Instrument, Link
from crossconv.instrument.cabbage import Widget
from crossconv.instrument.controls import Control
from crossconv.live.window.geometry import Box, reach, rows_of

Part = dict[str, Any]

_CONTROLS = {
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
_OF_PRESETS = ("presets", "savePreset")
_COLOURS = {
    "face": ("colour:0", "colour"),
    "accent": ("trackerColour", "colour:1", "meterColour:0", "keyDownColour"),
    "ink": ("fontColour:0", "fontColour"),
}


def parts_of(link: Link, chain: Instrument) -> list[Part]:
    """What the page draws of one instrument, with the names that its channels have in the chain."""
    return [
        _part(widget, kind, link, chain)
        for widget in link.instrument.widgets
        if (kind := _kind_of(widget, link.instrument))
    ]


def layout_of(chain: Instrument) -> dict[str, Any]:
    """A tab for each instrument. The first one's presets and Panic serve them all."""
    bars, tabs = [], []
    for link in chain.links:
        bar, cards = _bar_and_cards(parts_of(link, chain))
        name = link.prefix.rstrip("._") or link.instrument.path.stem
        about = " ".join(part["text"] for part in bar if _is_plain_label(part))
        bars.append([part for part in bar if part["kind"] != "label"])
        tabs.append({"name": name, "about": about, "cards": cards})
    return {"bar": bars[0], "tabs": tabs}


def _bar_and_cards(parts: Sequence[Part]) -> tuple[list[Part], list[Part]]:
    """Each group is a card with the parts that lie on it. The bar is the heading above them."""
    groups: list[Part] = [part | {"parts": []} for part in parts if part["kind"] == "card"]
    top = min((group["box"].top for group in groups), default=0)
    boxes = [part["box"] for part in parts if part["control"]]
    bar, loose = [], []
    for part in (part for part in parts if part["kind"] != "card"):
        homes = [group for group in groups if group["box"].holds(part["box"])]
        is_heading = part["box"].bottom <= top and part["kind"] == "label"
        if is_heading or part["channel"] == "panic" or part["kind"] in _OF_PRESETS:
            bar.append(part)
        elif homes:
            homes[-1]["parts"].append(part)
        else:
            loose.append(part | {"kind": "bare", "text": "", "parts": [part]})
        if part["control"]:
            part["reach"] = reach(part["box"], boxes)

    # Where they stand in a column, what is played comes first: the middle of the window.
    left = min((group["box"].left for group in groups), default=0)
    right = max((group["box"].right for group in groups), default=0)
    groups.sort(
        key=lambda each: (each["box"].left == left or each["box"].right == right, each["box"].top)
    )
    for card in groups + loose:
        _name_by_labels(card["parts"])
        card["rows"] = rows_of(card.pop("parts"), lambda part: part["box"])
    return bar, groups + loose


def _name_by_labels(parts: Sequence[Part]) -> None:
    """Gives a menu, a meter and the like the text of its label, which then is a `tag`."""
    labels = [part for part in parts if _is_plain_label(part) and not part["channel"]]
    nameless = [part for part in parts if not part["text"] and part["kind"] != "label"]
    headings: dict[object, str] = {}  # in a table, only the first row touches its labels
    for part in sorted(nameless, key=lambda each: each["box"].top):
        column = part["kind"], part["box"].left, part["box"].width
        if label := _label_of(part, labels):
            label["isTag"] = True
            labels.remove(label)
            part["text"] = headings[column] = label["text"]
        elif part["control"]:
            spelt = part["channel"].rpartition(".")[2].replace("_", " ").capitalize()
            part["text"] = headings.get(column, spelt)


def _label_of(part: Part, labels: Sequence[Part]) -> Part | None:
    box = part["box"]
    if part["kind"] == "light":
        return next((label for label in labels if box.precedes(label["box"])), None)
    if part["control"]:
        labels = [label for label in labels if not label["text"].isdecimal()]  # a row's number
    near = (label for label in labels if label["box"].precedes(box) or label["box"].sits_on(box))
    return next(near, None)


def _is_plain_label(part: Part) -> bool:
    return bool(part["kind"] == "label" and part["isPlain"])


def _kind_of(widget: Widget, instrument: Instrument) -> str:
    """The page's name for what it makes of a widget; empty if nothing."""
    if len(widget.numbers("bounds")) != len(Box._fields) or not widget.number("visible", 1):
        return ""
    if widget.string("channel") in instrument.controls:
        return _CONTROLS[widget.kind]
    if widget.string("populate").endswith(".snaps"):
        return "presets"
    if widget.string("mode").endswith("preset"):
        return "savePreset"
    return "card" if widget.kind == "groupbox" else _DISPLAYS.get(widget.kind, "")


def _part(widget: Widget, kind: str, link: Link, chain: Instrument) -> Part:
    channel = widget.string("channel") and link.channel(widget.string("channel"))
    control = chain.controls.get(channel)
    return {
        "kind": kind,
        "box": Box(*widget.numbers("bounds")),
        "reach": (0, 0),
        "channel": channel,
        "text": "" if kind == "menu" else widget.string("text"),
        "help": widget.string("popupText"),
        "align": widget.string("align") or "centre",
        "isPlain": widget.string("fontStyle") == "plain",
        "isTag": False,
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
