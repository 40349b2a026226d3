"""Analyse a sound file into partials, and write them as CSV or SDIF that `partialload` reads."""

import argparse
import sys
from pathlib import Path

from crossconv.analysis.partials import METHODS, save_partials
from crossconv.cli.options import number, whole_number

_CONTROLS = (  # flag, keyword, type, placeholder, meaning
    ("--start", "start_seconds", number, "SECONDS", "where the region starts (default 0)"),
    ("--end", "end_seconds", number, "SECONDS", "where it ends, at most 60 s later"),
    ("--threshold", "threshold_db", number, "DB", "relative to the strongest peak (default -80)"),
    ("--fft-size", "fft_size", whole_number, "SAMPLES", "128 to 16384 (default: from the sound)"),
    ("--max-partials", "max_partials", whole_number, "N", "at once, per channel (default 600)"),
    ("--method", "method", str, "|".join(METHODS), "tracked peaks (default) or fixed bins"),
    ("--shortest", "shortest_seconds", number, "SECONDS", "leave out partials that live shorter"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a sound; stereo stays stereo")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help="SDIF if it ends in .sdif, else CSV",
    )
    for flag, keyword, kind, placeholder, meaning in _CONTROLS:
        parser.add_argument(flag, dest=keyword, type=kind, metavar=placeholder, help=meaning)
    parser.add_argument("--residual", action="store_true", help="keep breath as shaped noise")
    parser.add_argument("-q", "--quiet", action="store_true", help="print no summary")


def run(arguments: argparse.Namespace) -> None:
    values = {keyword: getattr(arguments, keyword) for _, keyword, *_ in _CONTROLS}
    given = {keyword: value for keyword, value in values.items() if value is not None}
    saved = save_partials(arguments.file, arguments.output, residual=arguments.residual, **given)
    if not arguments.quiet:
        layout = "mono" if saved.channels == 1 else "stereo"
        megabytes = arguments.output.stat().st_size / 1e6
        pitch = f"pitch {saved.pitch_hz:.1f} Hz" if saved.pitch_hz else "no pitch"
        summary = (
            f"{arguments.output}: {saved.seconds:.2f} s, {layout}, {megabytes:.3g} MB, {pitch}"
        )
        print(summary, file=sys.stderr)
