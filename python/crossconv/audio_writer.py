"""Write a stream of audio blocks to a sound file."""

import logging
import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

import numpy as np
import soundfile

from crossconv.blocks import reblock
from crossconv.errors import InputError, unknown_name
from crossconv.harness import Audio
from crossconv.output_files import atomic_output

SAMPLE_FORMATS = {"16": "PCM_16", "24": "PCM_24", "32": "PCM_32", "float": "FLOAT"}

_FILE_TYPES = {  # extension: libsndfile's format and the default encoding
    ".wav": ("WAV", "FLOAT"),
    ".w64": ("W64", "FLOAT"),
    ".rf64": ("RF64", "FLOAT"),
    ".caf": ("CAF", "FLOAT"),
    ".aif": ("AIFF", "PCM_24"),
    ".aiff": ("AIFF", "PCM_24"),
    ".flac": ("FLAC", "PCM_24"),
    ".ogg": ("OGG", "VORBIS"),
    ".mp3": ("MP3", "MPEG_LAYER_III"),
}
_BLOCK_FRAMES = 16384  # libsndfile's Vorbis encoder overflows the stack on very large blocks
PLAIN_WAV_SAMPLES = 900_000_000  # 4 GiB of floats, less room for a tail
_SYSTEM_ERROR = 2
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Written:
    seconds: float
    peak_db: float


def write_audio(
    path: Path,
    blocks: Iterable[Audio],
    sample_rate: int,
    *,
    sample_format: str | None = None,
    expected_frames: int = 0,
) -> Written:
    """Write blocks of shape (frames, channels), atomically, as the file type that `path` names."""
    file_type, encoding = choose_encoding(path, sample_format)
    frames, peak = 0, 0.0
    with atomic_output(path) as scratch:
        stream = reblock(blocks, _BLOCK_FRAMES)
        first = next(stream, np.zeros((0, 1)))
        channels = first.shape[1]
        if file_type == "WAV" and expected_frames * channels > PLAIN_WAV_SAMPLES:
            file_type = "RF64"
        try:
            with soundfile.SoundFile(
                os.fsencode(scratch), "w", sample_rate, channels, encoding, format=file_type
            ) as file:
                for block in chain([first], stream):
                    frames += len(block)
                    peak = max(peak, np.abs(block).max(initial=0))
                    file.write(block if encoding == "FLOAT" else block.clip(-1, 1))
        except soundfile.LibsndfileError as error:
            full = error.code == _SYSTEM_ERROR
            cause = "the disk is full or has failed" if full else error.error_string
            raise InputError(f"cannot write {path}: {cause}") from error
    peak_db = 20 * math.log10(peak) if peak else -math.inf
    if peak > 1 and encoding != "FLOAT":
        _log.warning("%s is clipped by %.1f dB; lower the level or write float", path, peak_db)
    return Written(frames / sample_rate, peak_db)


def choose_encoding(path: Path, sample_format: str | None) -> tuple[str, str]:
    if path.suffix.lower() not in _FILE_TYPES:
        raise unknown_name("output file extension", path.suffix, _FILE_TYPES)
    file_type, encoding = _FILE_TYPES[path.suffix.lower()]
    if sample_format:
        encoding = SAMPLE_FORMATS[sample_format]
        if not soundfile.check_format(file_type, encoding):
            raise InputError(f"a {path.suffix} file cannot hold the sample format {sample_format}")
    return file_type, encoding
