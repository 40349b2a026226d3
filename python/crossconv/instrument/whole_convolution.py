"""Convolve two whole sound files."""

import math
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np
from scipy.signal import fftconvolve

from crossconv.core.arguments import FileName, as_path
from crossconv.core.blocks import Audio, reblock
from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.files.audio_writer import audio_output, choose_encoding
from crossconv.files.output_files import check_writable, refuse_overwriting
from crossconv.harness import Performance
from crossconv.instrument.controls import Control
from crossconv.instrument.file_render import Rendered

WHITEN = Control("whiten", 0, 1, 0, "Flattens both spectra first, so that the result is less dull.")

_PEAK_DB = -1
_LEAST_BLOCK_FRAMES = 2**17
_KSMPS = 32
_WHITENER = """
instr 1
  kamount chnget "amount"
  out whiten(inch:a(1), kamount), whiten(inch:a(2), kamount)
endin
"""


def convolve_files(
    first: FileName,
    second: FileName,
    output: FileName,
    *,
    whiten: float | str = 0,
    sample_format: str | None = None,
) -> Rendered:
    """Convolve all of one file with all of another, as `crossconv convolve` does.

        convolve_files("drums.wav", "voice.wav", "out.wav", whiten=0.5)

    Left meets left and right meets right; a file that is not stereo is mixed, and serves both.
    The output has the first file's sample rate, and peaks at -1 dBFS.

    whiten: from 0, the plain convolution, to 1, which flattens both spectra first.
    sample_format: "16", "24", "32" or "float"; by default float in a .wav.
    """
    amount = float(WHITEN.value_of(whiten))
    output, sample_format = as_path("output", output), str(sample_format or "") or None
    sounds = [AudioFile(as_path("first", first))]
    sounds.append(AudioFile(as_path("second", second), rate := sounds[0].sample_rate))
    refuse_overwriting(output, [sound.path for sound in sounds])
    choose_encoding(output, sample_format)
    check_writable(output)
    for sound in sounds:
        if not any(block.any() for block in sound.blocks()):
            raise InputError(f"{sound.path} is silent")

    shorter, longer = sorted(sounds, key=lambda sound: sound.frames)
    response = np.concatenate(list(_stereo(shorter, amount)))
    # Made twice, first for its peak, so that only the shorter file is ever held in memory.
    convolution = partial(_convolved, longer, amount, response)
    if not (peak := max(np.abs(block).max(initial=0) for block in convolution())):
        raise InputError("the output would be silent: one file is all left, the other all right")
    gain = math.pow(10, _PEAK_DB / 20) / peak
    with audio_output(
        output,
        (block * gain for block in convolution()),
        rate,
        sample_format=sample_format,
        expected_frames=shorter.frames + longer.frames,
    ) as written:
        return Rendered(written.seconds, written.peak_db)


def _convolved(sound: AudioFile, amount: float, response: Audio) -> Iterator[Audio]:
    ringing = np.zeros((len(response) - 1, 2))
    for block in reblock(_stereo(sound, amount), max(len(response), _LEAST_BLOCK_FRAMES)):
        wet = np.column_stack([fftconvolve(block[:, side], response[:, side]) for side in (0, 1)])
        wet[: len(ringing)] += ringing
        ringing = wet[len(block) :]
        yield wet[: len(block)]
    yield ringing


def _stereo(sound: AudioFile, whiten: float) -> Iterator[Audio]:
    blocks = (
        block if sound.channels == 2 else np.column_stack([sound.mix(block)] * 2)
        for block in sound.blocks()
    )
    return _whitened(blocks, whiten, sound.sample_rate) if whiten else blocks


def _whitened(blocks: Iterable[Audio], amount: float, rate: int) -> Iterator[Audio]:
    with Performance(
        _WHITENER, sample_rate=rate, ksmps=_KSMPS, output_channels=2, controls={"amount": amount}
    ) as performance:
        for block in reblock(blocks, _LEAST_BLOCK_FRAMES):
            padded = np.pad(block, ((0, -len(block) % _KSMPS), (0, 0)))
            yield performance.process(padded)[: len(block)]
