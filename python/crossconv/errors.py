"""The errors that crossconv reports to its user."""

import difflib
import re
from collections.abc import Iterable


class CrossconvError(Exception):
    """A failure whose message names its cause. The command line prints it without a traceback."""


class InputError(CrossconvError, ValueError):
    """A file, name or value that cannot be used."""


class UnknownControlError(InputError, AttributeError):
    """An Effect has no such attribute."""


class CsoundError(CrossconvError, RuntimeError):
    """Csound is missing, or it reported a compile, init or performance error."""


def wrong_number(demand: str, given: object) -> InputError:
    """An error that says what was expected, and points out a decimal comma."""
    if re.fullmatch(r"[-+]?\d*,\d+", text := str(given).strip()):
        return InputError(f"{demand}, not {text}; use a decimal point: {text.replace(',', '.')}")
    return InputError(f"{demand}, not {given}")


def unknown_name(kind: str, name: str, known: Iterable[str]) -> InputError:
    """An error that suggests the nearest known name, or lists them all if none is near."""
    names = {candidate.lower(): candidate for candidate in known}
    nearest = difflib.get_close_matches(str(name).lower(), names, n=1)
    if nearest:
        return InputError(f"unknown {kind} {name!r}; did you mean {names[nearest[0]]!r}?")
    return InputError(f"unknown {kind} {name!r}; choose from {', '.join(names.values())}")
