"""Play a concert of `live --record-concert` again, and write the result.

Without options it is what was heard, sample for sample. A control that is set keeps that value
from the start to the end, and all else is played as it was.
"""

import argparse
import threading
from pathlib import Path

from tqdm import tqdm

from crossconv.cli import options
from crossconv.files.audio_writer import SAMPLE_FORMATS
from crossconv.live.concert.replay import replay

tqdm.set_lock(threading.RLock())  # its own is a system semaphore, which a signal would leak


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the concert's folder")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help="the sound file to write"
    )
    options.add_settings(parser)
    parser.add_argument(
        "--format", choices=SAMPLE_FORMATS, help="bits per sample (default: float in a .wav)"
    )
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress and no summary")


def run(arguments: argparse.Namespace) -> None:
    written = replay(
        arguments.folder,
        arguments.output,
        preset=arguments.preset,
        controls=dict(arguments.settings),
        sample_format=arguments.format,
        progress=not arguments.quiet,
    )
    if not arguments.quiet:
        print(f"{arguments.output}: {written.seconds:.2f} s, peak {written.peak_db:.1f} dBFS")
