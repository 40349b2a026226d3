"""Play sound files through an instrument and write the result.

The convolvers mix each file to mono; hybridverb keeps stereo; mimic plays its resynthesis of one
file. The output has the first file's sample rate, no latency, and the whole tail.
"""

import argparse
import threading
from pathlib import Path

from tqdm import tqdm

from crossconv.cli import options
from crossconv.files.audio_writer import SAMPLE_FORMATS
from crossconv.instrument.file_render import render_files

tqdm.set_lock(threading.RLock())  # its own is a system semaphore, which a signal would leak


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instrument(parser)
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+", help="the input sounds")
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help="the sound file to write"
    )
    options.add_settings(parser)
    parser.add_argument(
        "--changes",
        metavar="CSV",
        type=Path,
        help="timed control changes, one a line: seconds, control (or cc64, note60, bend), value",
    )
    parser.add_argument("--midi", metavar="FILE", type=Path, help="a standard MIDI file to play")
    options.add_midi_map(parser)
    parser.add_argument(
        "--loop", action="store_true", help="repeat the shorter file until the longer one ends"
    )
    parser.add_argument(
        "--format", choices=SAMPLE_FORMATS, help="bits per sample (default: float in a .wav)"
    )
    parser.add_argument("--plot", metavar="PNG", type=Path, help="draw the inputs and the output")
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress and no summary")


def run(arguments: argparse.Namespace) -> None:
    rendered = render_files(
        arguments.instrument,
        arguments.files,
        arguments.output,
        preset=arguments.preset,
        controls=dict(arguments.settings),
        changes=arguments.changes or (),
        midi=arguments.midi,
        maps=arguments.maps,
        load_map=arguments.load_map,
        loop=arguments.loop,
        sample_format=arguments.format,
        plot=arguments.plot,
        progress=not arguments.quiet,
    )
    if not arguments.quiet:
        print(f"{arguments.output}: {rendered.seconds:.2f} s, peak {rendered.peak_db:.1f} dBFS")
