"""Print a room's decay times and clarity per octave, as ISO 3382 defines them.

A dash, or null, stands where the decay does not reach far enough above the noise.
"""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from crossconv.analysis.room.acoustics import Octave
from crossconv.analysis.room.hybrid import TAILS
from crossconv.analysis.room.report import measure_room
from crossconv.cli.options import whole_number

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
    room = measure_room(
        arguments.file, channel=arguments.channel, plot=arguments.plot, tail=arguments.tail
    )
    if arguments.json:
        report = {
            "file": str(arguments.file),
            "channel": arguments.channel,
            "sample_rate": room.sample_rate,
            "onset_seconds": room.onset_seconds,
            "poor_fit": room.poor_fit,
            "octaves": [{"hz": hz, **asdict(octave)} for hz, octave in room.octaves.items()],
        }
        print(json.dumps(report, indent=2))
    else:
        for row in [["octave (Hz)", *_COLUMNS], *(_row(*band) for band in room.octaves.items())]:
            print("".join(cell.rjust(11) for cell in row))


def _row(hz: int, octave: Octave) -> list[str]:
    figures = [(getattr(octave, name), style) for name, style in _COLUMNS.values()]
    return [str(hz), *("-" if value is None else format(value, style) for value, style in figures)]
