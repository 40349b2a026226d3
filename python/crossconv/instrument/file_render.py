"""Play sound files through an instrument into a sound file, in constant memory."""

import logging
import math
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from tqdm import tqdm

from crossconv.core.arguments import FileName, as_path
from crossconv.core.blocks import Audio
from crossconv.core.stop_signals import cleaning_up
from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.files.audio_writer import audio_output
from crossconv.files.output_files import check_writable, refuse_overwriting
from crossconv.instrument.cast import Cast, cast_of
from crossconv.instrument.changes import read_changes
from crossconv.instrument.file_roles import FILE_ROLES, Imitated, Opened, Played, is_take_file
from crossconv.instrument.midi_file import read_midi_file
from crossconv.instrument.midi_map import MidiMap
from crossconv.instrument.model import Change, Instrument, Later, Settings, as_changes, chain_of
from crossconv.instrument.preset_bank import PresetBank
from crossconv.instrument.presets import files_named_in

_RATE_WITHOUT_FILES = 48000
_UNMATCHED_SECONDS_WORTH_A_WARNING = 5
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Rendered:
    """The length and the peak level, in dBFS, of the file that was written."""

    seconds: float
    peak_db: float


def render_files(
    instrument: FileName | Instrument,
    files: FileName | Sequence[FileName],
    output: FileName,
    *,
    then: Later = (),
    preset: FileName | None = None,
    controls: Settings | None = None,
    changes: FileName | Iterable[Change] = (),
    midi: FileName | None = None,
    programs: bool = False,
    maps: Iterable[str] = (),
    load_map: FileName | None = None,
    loop: bool = False,
    sample_format: str | None = None,
    plot: FileName | None = None,
    progress: bool = False,
) -> Rendered:
    """Play sound files through an instrument and write the result, as `crossconv render` does.

        render_files("tvconvolver", ["drums.wav", "voice.wav"], "out.wav", controls={"dry": 0.3})

    The output has the first file's sample rate, no latency and the whole tail. Its extension
    names its type. It replaces an older file only once it is complete, and never an input.

    files: for a convolver two sounds, or one with a player on each channel; a sound and a room
        for hybridverb; a sound for mimic. Without the room or the sound, they use their own.
    then: an instrument to play the output through, or several. See Instrument.then.
    preset: the name of one of the instrument's, a .snaps file, or "FILE:NAME".
    controls: values by name, which override the preset's.
    changes: (seconds, control, value) tuples, or a CSV file of them.
    midi: a standard MIDI file to play into the instrument.
    programs: let its program changes recall presets, but for what `controls` and `files` set.
    maps, load_map: bindings for its controllers, such as "dry=cc1", and a file of them.
    loop: repeat the shorter file until the longer one ends.
    sample_format: "16", "24", "32" or "float"; by default float in a .wav.
    plot: a .png, .svg or .pdf file in which to draw the inputs and the output.
    progress: show a bar on stderr.
    """
    instrument = chain_of(instrument, then)
    names = [files] if isinstance(files, str | os.PathLike) else files
    paths = [as_path("each of files", name) for name in names]
    output, plot = as_path("output", output), as_path("plot", plot) if plot else None
    sample_format = str(sample_format) if sample_format else None
    preset = os.fspath(preset or "")
    instrument.channel_values(controls)
    roles = FILE_ROLES.get(instrument.model, ())
    opened = {
        role.control: str(path.absolute())
        for role, path in zip(roles, paths, strict=False)
        if isinstance(role, Opened)
    }
    chosen = {**(controls or {}), **opened}
    settings = instrument.over_preset(preset, chosen)
    cast = cast_of(instrument, paths, instrument.channel_values(settings))
    played = [(role, sound) for role, sound in cast if isinstance(role, Played)]
    for role, sound in cast:
        if isinstance(role, Imitated):
            role.check_region(sound, instrument.channel_values(settings))
    given = [*paths, *files_named_in(preset), *(link.instrument.path for link in instrument.links)]
    if isinstance(changes, str | os.PathLike):
        given.append(Path(changes))
        changes = read_changes(given[-1], instrument)
        if not changes:
            _log.warning("%s holds no changes", given[-1])
    changes = as_changes(changes)
    midi_map = MidiMap(instrument, maps)
    if load_map:
        midi_map.load(Path(load_map))
    if midi:
        changes += read_midi_file(
            Path(midi),
            midi_map,
            PresetBank(instrument, Path()) if programs else None,
            fixed=chosen,
            plays_notes=any(link.instrument.model == "mimic" for link in instrument.links),
        )
    elif midi_map.bindings or programs:
        raise InputError(f"{'--programs' if programs else 'a map'} needs a MIDI file to follow")
    given += [Path(name) for name in (midi, load_map) if name]
    loaded, saved = _control_files(instrument, settings, changes)
    for path, control in loaded.items():
        if path not in saved and all(path != sound.path.absolute() for _, sound in cast):
            sound = AudioFile(path)  # The instrument could only show its complaint in the window.
            if is_take_file(control):  # a take is mixed
                next(sound.mono_blocks(), None)
    _check_outputs(output, plot, given, list(loaded), saved)

    if instrument.plays_stereo(settings, changes):
        settings["sidechain"] = 1
        played = [(replace(role, inputs=2, must_mix=True), sound) for role, sound in played]
    rate = cast[0][1].sample_rate if cast else _RATE_WITHOUT_FILES
    frames = max((sound.frames for _, sound in played), default=0)
    streams = [
        _feed(sound, role, index, frames if loop else None)
        for role, sound in played
        for index in range(role.inputs)
    ]
    blocks = instrument.stream(streams, sample_rate=rate, controls=settings, changes=changes)
    expected_frames = frames or round(max((at for at, _, _ in changes), default=0) * rate)
    with (
        _progress(instrument.name, expected_frames, not progress) as bar,
        audio_output(
            output,
            _counted(blocks, bar),
            rate,
            sample_format=sample_format,
            expected_frames=expected_frames,
        ) as written,
    ):
        bar.close()
        if plot:  # within the block, so that a plot that fails replaces no output
            _draw(instrument.name, cast, output, AudioFile(written.scratch), plot)

    for _, sound in played:
        unmatched_seconds = (frames - sound.frames) / rate
        if not loop and unmatched_seconds > _UNMATCHED_SECONDS_WORTH_A_WARNING:
            _log.warning("%s ends %.0f s early; --loop repeats it", sound.path, unmatched_seconds)
    if written.peak_db == -math.inf:
        _log.warning("the output is silent")
    return Rendered(written.seconds, written.peak_db)


def _control_files(
    instrument: Instrument, settings: Settings, changes: list[Change]
) -> tuple[dict[Path, str], list[Path]]:
    """The files that the controls are to read, each with its control, and those to write."""
    loaded: dict[Path, str] = {}
    saved: list[Path] = []
    for name, setting in [*settings.items(), *(change[1:] for change in changes)]:
        control = instrument.controls.get(name)
        if control and control.is_file and (path := control.value_of(setting)):
            if control.writes_file:
                saved.append(Path(str(path)))
            else:
                loaded[Path(str(path))] = name
    return loaded, saved


def _check_outputs(
    output: Path, image: Path | None, given: list[Path], loaded: list[Path], saved: list[Path]
) -> None:
    """Refuse before a long render what would fail, or destroy a file, after it."""
    refuse_overwriting(output, given + loaded)
    check_writable(output)
    if image:
        from crossconv.files import plot  # matplotlib takes half a second to import

        plot.check_output(image, given + loaded)
        refuse_overwriting(output, [image], "the plot")
    for path in saved:  # a take may be saved and then loaded again
        refuse_overwriting(path, given)
        refuse_overwriting(path, filter(None, [output, image]), "-o or --plot")
        check_writable(path)


def _draw(title: str, cast: Cast, output: Path, result: AudioFile, image: Path) -> None:
    from crossconv.files import plot

    is_one_file = any(isinstance(role, Played) and role.channel for role, _ in cast)
    labelled = [("both players", cast[0][1])] if is_one_file else [(r.label, s) for r, s in cast]
    rows = [(f"{label}: {plot.drawable_name(sound.path)}", sound) for label, sound in labelled]
    rows.append((f"output: {plot.drawable_name(output)}", result))
    imitates = any(isinstance(role, Imitated) for role, _ in cast)
    draw = plot.draw_side_by_side if imitates else plot.draw_sounds
    plot.save(draw(title, rows), image)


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
    if role.channel is not None:
        is_split, index = True, role.channel
    else:
        is_split = sound.channels == role.inputs and not (role.must_mix and sound.cancels_in_mono)
    for block in sound.blocks() if loop_frames is None else _looped(sound, loop_frames):
        yield block[:, index] if is_split else sound.mix(block)


def _looped(sound: AudioFile, frames: int) -> Iterator[Audio]:
    for _ in range(math.ceil(frames / max(sound.frames, 1))):
        for block in sound.blocks():
            yield block[: max(frames, 0)]
            frames -= len(block)


def _counted(blocks: Iterable[Audio], progress: tqdm) -> Iterator[Audio]:
    for block in blocks:
        progress.update(min(len(block), progress.total - progress.n))
        yield block
