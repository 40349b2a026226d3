"""Measure the room in a sound file, and draw it beside its hybrid."""

import logging
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from crossconv.analysis.room.acoustics import Octave, room_acoustics
from crossconv.analysis.room.hybrid import TAILS, hybrid_of_channel, poor_fit_of
from crossconv.analysis.room.response import onset_sample
from crossconv.core.arguments import FileName, as_path
from crossconv.core.blocks import Audio
from crossconv.errors import CrossconvError, InputError, unknown_name
from crossconv.files.audio_reader import AudioFile

_log = logging.getLogger(__name__)
_LONGEST_SECONDS = 120


@dataclass(frozen=True)
class RoomReport:
    """`poor_fit` is what hybridverb says of a file that its network does not fit, or None."""

    sample_rate: int
    onset_seconds: float
    poor_fit: str | None
    octaves: dict[int, Octave]


def measure_room(
    response_file: FileName,
    *,
    channel: int = 1,
    plot: FileName | None = None,
    tail: str = TAILS[0],
) -> RoomReport:
    """Measure the impulse response in a sound file, as `crossconv room` does.

    The report's `octaves` are those of `room_acoustics`.

    channel: counted from 1, which is the omni of B-format.
    plot: a .png, .svg or .pdf file in which to draw the room's decay beside the hybrid's.
    tail: that of the plot's hybrid, "network" or "combs".
    """
    if tail not in TAILS:
        raise unknown_name("tail", tail, TAILS)
    file = AudioFile(as_path("response_file", response_file))
    response = _read_channel(file, channel)
    try:
        octaves = room_acoustics(response, file.sample_rate)
    except InputError as error:
        note = f". In hybridverb, {poor_fit}" if (poor_fit := _poor_fit(file)) else ""
        raise InputError(f"{file.path}, channel {channel}: {error}{note}") from error
    if plot:
        _draw(file, channel, response, tail, as_path("plot", plot))
    if poor_fit := _poor_fit(file):
        _log.warning("in hybridverb, %s", poor_fit)
    onset_seconds = onset_sample(response) / file.sample_rate
    return RoomReport(file.sample_rate, onset_seconds, poor_fit, octaves)


def _poor_fit(file: AudioFile) -> str | None:
    try:
        return poor_fit_of(file.path.absolute(), file.sample_rate)
    except CrossconvError as error:  # the figures need no Csound
        _log.warning("hybridverb's fit is not known: %s", error)
        return None


def _read_channel(file: AudioFile, channel: int) -> Audio:
    if channel not in range(1, file.channels + 1):
        raise InputError(f"{file.path} has no channel {channel}: it has {file.channels}")
    if file.frames > _LONGEST_SECONDS * file.sample_rate:
        raise InputError(f"{file.path} is no impulse response: it lasts over {_LONGEST_SECONDS} s")
    return np.concatenate([block[:, int(channel) - 1].copy() for block in file.blocks()])


def _draw(file: AudioFile, channel: int, response: Audio, tail: str, image: Path) -> None:
    from crossconv.analysis.room.relief import draw_reliefs
    from crossconv.files import plot  # matplotlib takes half a second to import

    plot.check_output(image, [file.path])
    hybrid = hybrid_of_channel(response, file.sample_rate, tail)
    responses = {"room": response, f"hybrid ({tail})": hybrid}
    title = f"{plot.drawable_name(file.path)}, channel {channel}"
    plot.save(draw_reliefs(title, responses, file.sample_rate), image)
