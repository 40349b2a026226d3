"""Convolve two live signals with no latency.

    fx = crossconv.Effect("tvconvolver", dry=0.3)
    duet = fx((drums, voice), sample_rate)

Effect plays an instrument on arrays, whole or block by block. Instrument adds the tail and timed
changes, and render_files and convolve_files work on files. tvconv, laivconv and liveconv are the
bare convolvers. onsets, room_acoustics, measure_room and save_partials analyse a sound.
crossconv.harness runs any Csound orchestra, and crossconv.reference defines the opcodes in numpy.

A sound is an array of shape (frames,) or (frames, channels), with full scale at 1. int16, int32
and uint8 arrays are PCM and are scaled; lists and int64 are plain numbers. A wrong argument raises
InputError, which is a ValueError.
"""

from importlib import import_module

TYPE_CHECKING = False  # importing `typing` would lengthen the time in which Ctrl-C is not handled
if TYPE_CHECKING:
    from crossconv.analysis.partials import save_partials
    from crossconv.analysis.room.acoustics import room_acoustics
    from crossconv.analysis.room.report import measure_room
    from crossconv.analysis.transients import onsets
    from crossconv.convolvers import laivconv, liveconv, tvconv
    from crossconv.errors import CrossconvError, CsoundError, InputError
    from crossconv.instrument import Instrument
    from crossconv.instrument.effect import Effect
    from crossconv.instrument.file_render import render_files
    from crossconv.instrument.whole_convolution import convolve_files
    from crossconv.live.concert.replay import replay
    from crossconv.live.session import Live

_HOMES = {
    "CrossconvError": "errors",
    "CsoundError": "errors",
    "Effect": "instrument.effect",
    "InputError": "errors",
    "Instrument": "instrument",
    "Live": "live.session",
    "convolve_files": "instrument.whole_convolution",
    "laivconv": "convolvers",
    "liveconv": "convolvers",
    "measure_room": "analysis.room.report",
    "onsets": "analysis.transients",
    "render_files": "instrument.file_render",
    "replay": "live.concert.replay",
    "room_acoustics": "analysis.room.acoustics",
    "save_partials": "analysis.partials",
    "tvconv": "convolvers",
}
__all__ = [
    "CrossconvError",
    "CsoundError",
    "Effect",
    "InputError",
    "Instrument",
    "Live",
    "convolve_files",
    "laivconv",
    "liveconv",
    "measure_room",
    "onsets",
    "render_files",
    "replay",
    "room_acoustics",
    "save_partials",
    "tvconv",
]


def __getattr__(name: str) -> object:
    """Import on first use, so that the command is ready for Ctrl-C before numpy loads."""
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    if name in ("harness", "reference"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
