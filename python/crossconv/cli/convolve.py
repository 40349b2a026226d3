"""Convolve two whole sound files.

The output is stereo, has the first file's sample rate, and peaks at -1 dBFS.
"""

import argparse
from pathlib import Path

from crossconv.cli import options
from crossconv.errors import unknown_name
from crossconv.instrument.whole_convolution import WHITEN, convolve_files


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", type=Path, nargs=2, help="the two sounds")
    options.add_output(parser)
    options.add_set(
        parser, "whiten=AMOUNT", "flatten both spectra first, from 0 (the default) to 1"
    )


def run(arguments: argparse.Namespace) -> None:
    settings = dict(arguments.settings)
    for name in settings.keys() - {WHITEN.name}:
        raise unknown_name("convolve control", name, [WHITEN.name])
    first, second = arguments.files
    options.report(
        arguments,
        convolve_files(first, second, arguments.output, **settings, sample_format=arguments.format),
    )
