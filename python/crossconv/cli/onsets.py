"""Print the time of each onset in a sound file, in seconds, one per line."""

import argparse
from dataclasses import fields
from pathlib import Path

from crossconv.analysis.transients import Detection, stream_onsets
from crossconv.cli.options import number
from crossconv.files.audio_reader import AudioFile


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="its channels are mixed")
    for control in fields(Detection):
        name, _, unit = control.name.rpartition("_")
        parser.add_argument(
            "--" + name.replace("_", "-"),
            dest=control.name,
            metavar=unit.upper(),
            type=number,
            default=control.default,
            help=f"{control.metadata['meaning']} (default {control.default})",
        )


def run(arguments: argparse.Namespace) -> None:
    detection = Detection(**{c.name: getattr(arguments, c.name) for c in fields(Detection)})
    sound = AudioFile(arguments.file)
    for seconds in stream_onsets(sound.mono_blocks(), sound.sample_rate, detection):
        print(f"{seconds:.4f}", flush=True)
