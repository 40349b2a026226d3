"""Print a room's decay times and clarity per octave, as ISO 3382 defines them.

A dash, or null, stands where the decay does not reach far enough above the noise.
"""

import argparse
import json
import logging
from dataclasses import asdict
from pathlib import Path

import numpy as np

from crossconv.analysis.room.acoustics import Octave, room_acoustics
from crossconv.analysis.room.hybrid import TAILS, hybrid_of_channel, poor_fit_of
from crossconv.analysis.room.response import onset_sample
from crossconv.cli.options import whole_number
from crossconv.core.blocks import Audio
from crossconv.errors import CrossconvError, InputError
from crossconv.files.audio_reader import AudioFile

_log = logging.getLogger(__name__)
_LONGEST_SECONDS = 120
_COLUMNS = {
    "EDT (s)": ("edt_seconds", ".2f"),
    "T20 (s)": ("t20_seconds", ".2f"),
    "T30 (s)": ("t30_seconds", ".2f"),
    "C50 (dB)": ("c50_db", ".1f"),
    "C80 (dB)": ("c80_db", ".1f"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="IR", type=Path, help="a room's impulse response")
    parser.add_argument(
        "--channel",
        metavar="N",
        type=whole_number,
        default=1,
        help="default: 1, the omni of B-format",
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    parser.add_argument(
        "--plot",
        metavar="PNG",
        type=Path,
        help="draw the energy decay relief of the room beside the hybrid's",
    )
    parser.add_argument(
        "--tail", choices=TAILS, default=TAILS[0], help="the plot's tail (default: %(default)s)"
    )


def run(arguments: argparse.Namespace) -> None:
    file = AudioFile(arguments.file)
    response = _read_channel(file, arguments.channel)
    try:
        octaves = room_acoustics(response, file.sample_rate)
    except InputError as error:
        note = f". In hybridverb, {poor_fit}" if (poor_fit := _poor_fit(file)) else ""
        raise InputError(f"{file.path}, channel {arguments.channel}: {error}{note}") from error
    if arguments.plot:
        _plot(file, response, arguments)
    if poor_fit := _poor_fit(file):
        _log.warning("in hybridverb, %s", poor_fit)
    if arguments.json:
        report = {
            "file": str(file.path),
            "channel": arguments.channel,
            "sample_rate": file.sample_rate,
            "onset_seconds": onset_sample(response) / file.sample_rate,
            "poor_fit": poor_fit,
            "octaves": [{"hz": hz, **asdict(octave)} for hz, octave in octaves.items()],
        }
        print(json.dumps(report, indent=2))
    else:
        for row in [["octave (Hz)", *_COLUMNS], *(_row(*band) for band in octaves.items())]:
            print("".join(cell.rjust(11) for cell in row))


def _poor_fit(file: AudioFile) -> str | None:
    try:
        return poor_fit_of(file.path.absolute(), file.sample_rate)
    except CrossconvError as error:  # the figures need no Csound
        _log.warning("hybridverb's fit is not known: %s", error)
        return None


def _read_channel(file: AudioFile, channel: int) -> Audio:
    if not 1 <= channel <= file.channels:
        raise InputError(f"{file.path} has no channel {channel}: it has {file.channels}")
    if file.frames > _LONGEST_SECONDS * file.sample_rate:
        raise InputError(f"{file.path} is no impulse response: it lasts over {_LONGEST_SECONDS} s")
    return np.concatenate([block[:, channel - 1].copy() for block in file.blocks()])


def _row(hz: int, octave: Octave) -> list[str]:
    figures = [(getattr(octave, name), style) for name, style in _COLUMNS.values()]
    return [str(hz), *("-" if value is None else format(value, style) for value, style in figures)]


def _plot(file: AudioFile, response: Audio, arguments: argparse.Namespace) -> None:
    from crossconv.analysis.room.relief import draw_reliefs
    from crossconv.files import plot  # matplotlib takes half a second to import

    plot.check_output(arguments.plot, [file.path])
    hybrid = hybrid_of_channel(response, file.sample_rate, arguments.tail)
    responses = {"room": response, f"hybrid ({arguments.tail})": hybrid}
    title = f"{plot.drawable_name(file.path)}, channel {arguments.channel}"
    plot.save(draw_reliefs(title, responses, file.sample_rate), arguments.plot)
