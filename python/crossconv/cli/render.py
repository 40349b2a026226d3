"""Play sound files through an instrument and write the result.

The convolvers mix each file to mono; hybridverb keeps stereo; mimic plays its resynthesis of one
file. The output has the first file's sample rate, no latency, and the whole tail.
"""

import argparse
import logging
import math
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from tqdm import tqdm

from crossconv.audio_reader import AudioFile
from crossconv.audio_writer import SAMPLE_FORMATS, write_audio
from crossconv.changes import read_changes
from crossconv.cli import options
from crossconv.errors import InputError
from crossconv.file_roles import FILE_ROLES, Imitated, Opened, Played
from crossconv.harness import Audio
from crossconv.instrument import Change, Instrument, Settings
from crossconv.output_files import atomic_output, refuse_overwriting

_UNMATCHED_SECONDS_WORTH_A_WARNING = 5
_log = logging.getLogger(__name__)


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
    parser.add_argument(
        "--loop", action="store_true", help="repeat the shorter file until the longer one ends"
    )
    parser.add_argument(
        "--format", choices=SAMPLE_FORMATS, help="bits per sample (default: float in a .wav)"
    )
    parser.add_argument("--plot", metavar="PNG", type=Path, help="draw the inputs and the output")
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress and no summary")


def run(arguments: argparse.Namespace) -> None:
    instrument = Instrument(arguments.instrument)
    roles = FILE_ROLES[instrument.name]
    if len(arguments.files) != len(roles):
        wanted = f"{len(roles)} file{'s' * (len(roles) > 1)}"
        labels = ", ".join(role.label for role in roles)
        raise InputError(f"{instrument.name} takes {wanted} ({labels}), not {len(arguments.files)}")
    first = AudioFile(arguments.files[0])
    sounds = [first, *(AudioFile(path, first.sample_rate) for path in arguments.files[1:])]
    files = list(zip(roles, sounds, strict=True))
    played = [(role, sound) for role, sound in files if isinstance(role, Played)]
    opened = {
        role.control: str(sound.path.absolute())
        for role, sound in files
        if isinstance(role, Opened)
    }
    settings = {**options.chosen_settings(instrument, arguments), **opened}
    if isinstance(roles[0], Imitated):
        roles[0].check_region(first, instrument.channel_values(settings))
    changes = read_changes(arguments.changes, instrument) if arguments.changes else []
    loaded, saved = _control_files(instrument, settings, changes)
    for path in loaded:
        if path not in saved:
            AudioFile(path)  # The instrument could only show its complaint in the window.
    inputs = [*arguments.files, *loaded, *filter(None, [arguments.changes])]
    for output in filter(None, (arguments.output, arguments.plot)):
        refuse_overwriting(output, filter(Path.exists, inputs))
    for path in saved:
        refuse_overwriting(path, arguments.files)

    with ExitStack() as stack:
        if arguments.plot:
            from crossconv import plot  # matplotlib takes half a second to import

            # A plot that cannot be written should fail before a long render, not after it.
            image_type = plot.image_type(arguments.plot)
            image_path = stack.enter_context(atomic_output(arguments.plot))
        _render(instrument, played, first.sample_rate, settings, changes, arguments)
        if arguments.plot:
            rows = [(role.label, sound) for role, sound in files]
            rows.append(("output", AudioFile(arguments.output)))
            labelled = [(f"{label}: {sound.path.name}", sound) for label, sound in rows]
            draw = plot.draw_side_by_side if isinstance(roles[0], Imitated) else plot.draw_sounds
            draw(instrument.name, labelled).savefig(image_path, format=image_type)


def _control_files(
    instrument: Instrument, settings: Settings, changes: list[Change]
) -> tuple[list[Path], list[Path]]:
    """The files that the controls are to read, and those that they are to write."""
    loaded: list[Path] = []
    saved: list[Path] = []
    for name, setting in [*settings.items(), *(change[1:] for change in changes)]:
        control = instrument.controls.get(name)
        if control and control.is_file and (path := control.value_of(setting)):
            (saved if control.writes_file else loaded).append(Path(str(path)))
    return loaded, saved


def _render(
    instrument: Instrument,
    played: list[tuple[Played, AudioFile]],
    sample_rate: int,
    settings: Settings,
    changes: list[Change],
    arguments: argparse.Namespace,
) -> None:
    frames = max((sound.frames for _, sound in played), default=0)
    streams = [
        _feed(sound, role, index, frames if arguments.loop else None)
        for role, sound in played
        for index in range(role.inputs)
    ]
    blocks = instrument.stream(streams, sample_rate=sample_rate, controls=settings, changes=changes)
    with tqdm(
        total=frames,
        desc=instrument.name,
        bar_format="{l_bar}{bar}| {remaining} left",
        delay=1,
        mininterval=0.5,
        leave=False,
        disable=arguments.quiet,
    ) as progress:
        written = write_audio(
            arguments.output,
            _counted(blocks, progress),
            sample_rate,
            sample_format=arguments.format,
            expected_frames=frames,
        )
    for _, sound in played:
        unmatched_seconds = (frames - sound.frames) / sample_rate
        if not arguments.loop and unmatched_seconds > _UNMATCHED_SECONDS_WORTH_A_WARNING:
            _log.warning("%s ends %.0f s early; --loop repeats it", sound.path, unmatched_seconds)
    if written.peak_db == -math.inf:
        _log.warning("the output is silent")
    if not arguments.quiet:
        print(f"{arguments.output}: {written.seconds:.2f} s, peak {written.peak_db:.1f} dBFS")


def _feed(sound: AudioFile, role: Played, index: int, loop_frames: int | None) -> Iterator[Audio]:
    """What the sound gives to one of its inputs: a channel, or the mean of all."""
    for block in sound.blocks() if loop_frames is None else _looped(sound, loop_frames):
        yield block[:, index] if sound.channels == role.inputs else block.mean(axis=1)


def _looped(sound: AudioFile, frames: int) -> Iterator[Audio]:
    for _ in range(math.ceil(frames / max(sound.frames, 1))):
        for block in sound.blocks():
            yield block[: max(frames, 0)]
            frames -= len(block)


def _counted(blocks: Iterable[Audio], progress: tqdm) -> Iterator[Audio]:
    for block in blocks:
        progress.update(min(len(block), progress.total - progress.n))
        yield block
