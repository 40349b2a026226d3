"""Play a concert of `live --record-concert` again, and write the result.

Without options it is what was heard, sample for sample. A control that is set keeps that value
from the start to the end, and all else is played as it was.
"""

import argparse
import threading
from pathlib import Path

from tqdm import tqdm

from crossconv.cli import options
from crossconv.live.concert.replay import replay

tqdm.set_lock(threading.RLock())  # its own is a system semaphore, which a signal would leak


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the concert's folder")
    options.add_output(parser)
    options.add_settings(parser)


def run(arguments: argparse.Namespace) -> None:
    rendered = replay(
        arguments.folder,
        arguments.output,
        preset=arguments.preset,
        controls=dict(arguments.settings),
        sample_format=arguments.format,
        progress=not arguments.quiet,
    )
    options.report(arguments, rendered)
