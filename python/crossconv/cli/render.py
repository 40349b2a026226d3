"""Play sound files through an instrument and write the result.

A convolver takes two files, each mixed to mono, or one with a player on each channel; hybridverb
a sound and optionally a room; mimic optionally a sound to imitate. The output has the
first file's sample rate, no latency, and the whole tail.
"""

import argparse
import threading
from pathlib import Path

from tqdm import tqdm

from crossconv.cli import options
from crossconv.instrument.file_render import render_files

tqdm.set_lock(threading.RLock())  # its own is a system semaphore, which a signal would leak


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instrument(parser)
    parser.add_argument("files", metavar="FILE", type=Path, nargs="*", help="the input sounds")
    options.add_output(parser)
    options.add_chain(parser)
    options.add_settings(parser)
    parser.add_argument(
        "--changes",
        metavar="CSV",
        type=Path,
        help="timed control changes, one a line: seconds, control (or cc64, note60, bend), value",
    )
    parser.add_argument("--midi", metavar="FILE", type=Path, help="a standard MIDI file to play")
    parser.add_argument(
        "--programs", action="store_true", help="let its program changes recall presets"
    )
    options.add_midi_map(parser)
    parser.add_argument(
        "--loop", action="store_true", help="repeat the shorter file until the longer one ends"
    )
    parser.add_argument("--plot", metavar="PNG", type=Path, help="draw the inputs and the output")


def run(arguments: argparse.Namespace) -> None:
    rendered = render_files(
        arguments.instrument,
        arguments.files,
        arguments.output,
        then=arguments.then,
        preset=arguments.preset,
        controls=dict(arguments.settings),
        changes=arguments.changes or (),
        midi=arguments.midi,
        programs=arguments.programs,
        maps=arguments.maps,
        load_map=arguments.load_map,
        loop=arguments.loop,
        sample_format=arguments.format,
        plot=arguments.plot,
        progress=not arguments.quiet,
    )
    options.report(arguments, rendered)
