"""Draw the waveforms and spectrograms of sound files, in constant memory."""

import io
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure

from crossconv.core.blocks import Audio, reblock
from crossconv.errors import unknown_name
from crossconv.files.audio_reader import AudioFile
from crossconv.files.output_files import atomic_output, check_writable, refuse_overwriting

_IMAGE_TYPES = (".png", ".svg", ".pdf")
_COLUMNS = 800
_WINDOW_FRAMES = 2048
_FLOOR_DB, _CEILING_DB = -110, -10


@dataclass(frozen=True)
class _Overview:
    seconds: Audio  # the borders of the columns
    extremes: Audio  # (columns, 2)
    spectra_db: Audio  # (columns, bins)


def check_output(path: Path, inputs: Iterable[Path]) -> None:
    """Raise what `save` would, before the work that is to be drawn."""
    refuse_overwriting(path, inputs)
    check_writable(path)
    if path.suffix.lower() not in _IMAGE_TYPES:
        raise unknown_name("plot file extension", path.suffix, _IMAGE_TYPES)


def save(figure: Figure, path: Path) -> None:
    """Write the figure atomically, as the type of image that `path` names."""
    image = io.BytesIO()  # matplotlib's PDF writer does not survive a full disk
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        figure.savefig(image, format=path.suffix.lower()[1:])
    with atomic_output(path) as scratch:
        scratch.write_bytes(image.getvalue())


def drawable_name(path: Path) -> str:
    """The file's name, with a question mark for each byte that is no text."""
    return path.name.encode(errors="replace").decode()


def draw_sounds(title: str, sounds: Sequence[tuple[str, AudioFile]]) -> Figure:
    """One row per labelled sound, mixed to mono, all on the same time and level scales."""
    figure = Figure(figsize=(12, 0.6 + 2.2 * len(sounds)), layout="constrained")
    figure.suptitle(title)
    rows = figure.subplots(len(sounds), 2, sharex=True, sharey="col", squeeze=False)
    for (label, sound), (waveform, spectrogram) in zip(sounds, rows, strict=True):
        mesh = _draw_sound(label, sound, waveform, spectrogram)
    _label_time(rows[-1], sounds)
    figure.colorbar(mesh, ax=rows[:, 1], label="dBFS", aspect=40)
    return figure


def draw_side_by_side(title: str, sounds: Sequence[tuple[str, AudioFile]]) -> Figure:
    """One column per labelled sound, its waveform over its spectrogram, all on the same scales."""
    figure = Figure(figsize=(12, 6), layout="constrained")
    figure.suptitle(title)
    rows = figure.subplots(
        2, len(sounds), sharex=True, sharey="row", squeeze=False, height_ratios=(1, 4)
    )
    for (label, sound), (waveform, spectrogram) in zip(sounds, rows.T, strict=True):
        mesh = _draw_sound(label, sound, waveform, spectrogram)
    _label_time(rows[-1], sounds)
    figure.colorbar(mesh, ax=rows[-1], label="dBFS", aspect=40)
    return figure


def _label_time(bottom_row: Iterable[Axes], sounds: Sequence[tuple[str, AudioFile]]) -> None:
    for axes in bottom_row:
        axes.set_xlabel("time (s)")
        axes.set_xlim(0, max(sound.frames / sound.sample_rate for _, sound in sounds))


def _draw_sound(label: str, sound: AudioFile, waveform: Axes, spectrogram: Axes) -> ScalarMappable:
    overview = _overview(sound)
    lowest, highest = overview.extremes.T
    waveform.fill_between(overview.seconds[:-1], lowest, highest, linewidth=0.4, color="C0")
    waveform.set_title(label, loc="left", parse_math=False)
    waveform.set_ylabel("amplitude")
    borders_hz = (np.arange(_WINDOW_FRAMES // 2 + 2) - 0.5) * sound.sample_rate / _WINDOW_FRAMES
    mesh = spectrogram.pcolorfast(
        overview.seconds,
        _log_spaced(borders_hz),
        overview.spectra_db.T,
        vmin=_FLOOR_DB,
        vmax=_CEILING_DB,
        cmap="magma",
    )
    ticks_hz = [hz for hz in (100, 300, 1000, 3000, 10000) if hz < borders_hz[-1]]
    spectrogram.set_yticks(_log_spaced(np.array(ticks_hz, float)), map(str, ticks_hz))
    spectrogram.set_ylim(*_log_spaced(np.array([40, borders_hz[-1]])))
    spectrogram.set(ylabel="frequency (Hz)", facecolor="black")
    return cast(ScalarMappable, mesh)


def _log_spaced(frequencies_hz: Audio) -> Audio:
    # pcolorfast, which is many times quicker than pcolormesh, needs a linear axis.
    return np.log(np.maximum(frequencies_hz, 1))


def _overview(sound: AudioFile) -> _Overview:
    hop = sound.frames // _COLUMNS + 1
    window = np.hanning(_WINDOW_FRAMES)
    window *= 2 / window.sum()
    recent = np.zeros(_WINDOW_FRAMES)
    extremes, spectra = [], []
    for block in reblock(sound.mono_blocks(), hop):
        recent = np.concatenate([recent, block])[-_WINDOW_FRAMES:]
        extremes.append((block.min(), block.max()))
        spectra.append(np.abs(np.fft.rfft(recent * window)))
    seconds = np.arange(len(spectra) + 1, dtype=np.float64) * hop / sound.sample_rate
    return _Overview(seconds, np.array(extremes), 20 * np.log10(np.array(spectra) + 1e-12))
