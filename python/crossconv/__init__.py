"""Convolve two live signals with no latency."""

from importlib import import_module

TYPE_CHECKING = False  # importing `typing` would lengthen the time in which Ctrl-C is not handled
if TYPE_CHECKING:
    from crossconv.arrays import laivconv, liveconv, tvconv
    from crossconv.errors import CrossconvError, CsoundError, InputError
    from crossconv.instrument import Instrument
    from crossconv.partials import save_partials
    from crossconv.room.acoustics import room_acoustics
    from crossconv.transients import onsets

__all__ = [
    "CrossconvError",
    "CsoundError",
    "InputError",
    "Instrument",
    "laivconv",
    "liveconv",
    "onsets",
    "room_acoustics",
    "save_partials",
    "tvconv",
]
_HOMES = ("errors", "arrays", "instrument", "partials", "transients", "room.acoustics")


def __getattr__(name: str) -> object:
    """Import on first use, so that the command is ready for Ctrl-C before numpy loads."""
    if name in __all__:
        for home in _HOMES:
            if found := getattr(import_module(f"{__name__}.{home}"), name, None):
                return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
