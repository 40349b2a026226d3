"""Convolve two live signals with no latency."""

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
