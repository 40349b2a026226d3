"""Play sound files through an instrument and write the result.

The convolvers mix each file to mono; hybridverb keeps stereo; mimic plays its resynthesis of one
file. The output has the first file's sample rate, no latency, and the whole tail.
"""

import argparse
import logging
import math
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tqdm import tqdm

from crossconv.cli import options
from crossconv.core.blocks import Audio
from crossconv.core.stop_signals import cleaning_up
from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.files.audio_writer import SAMPLE_FORMATS, audio_output
from crossconv.files.output_files import check_writable, refuse_overwriting
from crossconv.instrument import Change, Instrument, Settings
from crossconv.instrument.changes import read_changes
from crossconv.instrument.file_roles import FILE_ROLES, Imitated, Opened, Played

_UNMATCHED_SECONDS_WORTH_A_WARNING = 5
_log = logging.getLogger(__name__)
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
        if path not in saved and str(path) not in opened.values():
            sound = AudioFile(path)  # The instrument could only show its complaint in the window.
            if not opened:  # then it is no room or source, but a take, which is mixed
                next(sound.mono_blocks(), None)
    _check_outputs(arguments, loaded, saved)

    rate = first.sample_rate
    frames = max((sound.frames for _, sound in played), default=0)
    streams = [
        _feed(sound, role, index, frames if arguments.loop else None)
        for role, sound in played
        for index in range(role.inputs)
    ]
    blocks = instrument.stream(streams, sample_rate=rate, controls=settings, changes=changes)
    last_change_frame = round(max((seconds for seconds, _, _ in changes), default=0) * rate)
    expected_frames = frames or last_change_frame
    with (
        _progress(instrument.name, expected_frames, arguments.quiet) as progress,
        audio_output(
            arguments.output,
            _counted(blocks, progress),
            rate,
            sample_format=arguments.format,
            expected_frames=expected_frames,
        ) as written,
    ):
        progress.close()
        if arguments.plot:  # within the block, so that a plot that fails replaces no output
            _plot(instrument, files, AudioFile(written.scratch), arguments)

    for _, sound in played:
        unmatched_seconds = (frames - sound.frames) / rate
        if not arguments.loop and unmatched_seconds > _UNMATCHED_SECONDS_WORTH_A_WARNING:
            _log.warning("%s ends %.0f s early; --loop repeats it", sound.path, unmatched_seconds)
    if written.peak_db == -math.inf:
        _log.warning("the output is silent")
    if not arguments.quiet:
        print(f"{arguments.output}: {written.seconds:.2f} s, peak {written.peak_db:.1f} dBFS")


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


def _check_outputs(arguments: argparse.Namespace, loaded: list[Path], saved: list[Path]) -> None:
    """Refuse before a long render what would fail, or destroy a file, after it."""
    given = [*arguments.files, *options.preset_files(arguments), *filter(None, [arguments.changes])]
    refuse_overwriting(arguments.output, given + loaded)
    check_writable(arguments.output)
    if arguments.plot:
        from crossconv.files import plot  # matplotlib takes half a second to import

        plot.check_output(arguments.plot, given + loaded)
        refuse_overwriting(arguments.output, [arguments.plot], "the plot")
    for path in saved:  # a take may be saved and then loaded again
        refuse_overwriting(path, given)
        refuse_overwriting(path, filter(None, [arguments.output, arguments.plot]), "-o or --plot")
        check_writable(path)


def _plot(
    instrument: Instrument,
    files: list[tuple[Played | Opened, AudioFile]],
    output: AudioFile,
    arguments: argparse.Namespace,
) -> None:
    from crossconv.files import plot

    rows = [(f"{role.label}: {plot.drawable_name(sound.path)}", sound) for role, sound in files]
    rows.append((f"output: {plot.drawable_name(arguments.output)}", output))
    draw = plot.draw_side_by_side if isinstance(files[0][0], Imitated) else plot.draw_sounds
    plot.save(draw(instrument.name, rows), arguments.plot)


@contextmanager
def _progress(name: str, frames: int, is_quiet: bool) -> Iterator[tqdm]:
    bar = tqdm(
        total=frames,
        desc=name,
        bar_format="{l_bar}{bar}| {remaining} left",
        delay=1,
        mininterval=0.5,
        leave=False,
        disable=is_quiet,
    )
    with cleaning_up(bar.close):
        yield bar


def _feed(sound: AudioFile, role: Played, index: int, loop_frames: int | None) -> Iterator[Audio]:
    """What the sound gives to one of its inputs: a channel, or the mix of all."""
    for block in sound.blocks() if loop_frames is None else _looped(sound, loop_frames):
        yield block[:, index] if sound.channels == role.inputs else sound.mix(block)


def _looped(sound: AudioFile, frames: int) -> Iterator[Audio]:
    for _ in range(math.ceil(frames / max(sound.frames, 1))):
        for block in sound.blocks():
            yield block[: max(frames, 0)]
            frames -= len(block)


def _counted(blocks: Iterable[Audio], progress: tqdm) -> Iterator[Audio]:
    for block in blocks:
        progress.update(min(len(block), progress.total - progress.n))
        yield block
