"""Numbers as a musician types them: 100 bpm, 500 ms, 5 kHz."""

import re
from decimal import Decimal

_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))\s*([^\d\s.,]+)")
_UNIT_IN_NAME = {"seconds": "s", "hz": "Hz", "db": "dB", "semitones": "st", "beats": "beats"}
# For each unit, what one of every spelling is worth in it.
_WORTH: dict[str, dict[str, str]] = {
    "": {"%": "0.01"},
    "s": {"ms": "0.001", "msec": "0.001", "min": "60"}
    | dict.fromkeys(["sec", "secs", "second", "seconds"], "1"),
    "hz": {"khz": "1000", "k": "1000"},
    "db": {"dbfs": "1"},
    "x": {"%": "0.01", "\N{MULTIPLICATION SIGN}": "1"},
    "st": {"semitone": "1", "semitones": "1", "oct": "12"}
    | dict.fromkeys(["ct", "cent", "cents"], "0.01"),
    "ct": {"cent": "1", "cents": "1", "st": "100"},
    "beats": {"beat": "1"},
    "notes": {"note": "1"},
}


def unit_in_name(name: str) -> str:
    """For a number box, which shows no unit of its own."""
    return _UNIT_IN_NAME.get(name.rpartition("_")[2], "")


def number_in(unit: str, text: str) -> float | None:
    """The text's quantity in this unit; None if it is no quantity, or of another kind."""
    if not (match := _QUANTITY.fullmatch(text.strip().lower())):
        return None
    worth = {unit.lower(): "1", **_WORTH.get(unit.lower(), {})}.get(match[2])
    return float(Decimal(match[1]) * Decimal(worth)) if worth else None
