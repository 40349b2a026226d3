"""Write a stream of audio blocks to a sound file."""

import logging
import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import BinaryIO, Self

import numpy as np
import soundfile

from crossconv.core.blocks import Audio, reblock
from crossconv.errors import InputError, unknown_name
from crossconv.files.output_files import atomic_output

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
_SAMPLE_BYTES = {"PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4}
_MOST_BYTES = 2**32 - 4096  # of samples in a WAV or AIFF file
_SYSTEM_ERROR = 2
_UPDATE_HEADER_NOW = 0x1060
_FLAC_COUNT_END = 26  # STREAMINFO's 36 bits of length end before this byte
_DISK_FAILURE = "the disk is full or has failed"
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Written:
    scratch: Path  # holds the sound until the block ends
    seconds: float
    peak_db: float


@contextmanager
def audio_output(
    path: Path,
    blocks: Iterable[Audio],
    sample_rate: int,
    *,
    sample_format: str | None = None,
    expected_frames: int = 0,
) -> Iterator[Written]:
    """Write blocks of shape (frames, channels) as the file type that `path` names.

    The file takes its place when the block succeeds. A WAV that passes 4 GB becomes RF64.
    """
    file_type, encoding = choose_encoding(path, sample_format)
    with atomic_output(path) as scratch:
        stream = reblock(blocks, _BLOCK_FRAMES)
        first = next(stream, np.zeros((0, 1)))
        try:
            with _Sink(path, scratch, sample_rate, first.shape[1], file_type, encoding) as sink:
                sink.make_room(expected_frames)
                for block in chain([first], stream):
                    sink.write(block)
        except soundfile.LibsndfileError as error:
            _raise_if_full(scratch)
            cause = _DISK_FAILURE if error.code == _SYSTEM_ERROR else error.error_string
            raise InputError(f"cannot write {path}: {cause.removeprefix('Error : ')}") from error
        _raise_if_full(scratch)
        peak_db = 20 * math.log10(sink.peak) if sink.peak else -math.inf
        yield Written(scratch, sink.frames / sample_rate, peak_db)
    if sink.peak > 1 and encoding != "FLOAT":
        _log.warning("%s is clipped by %.1f dB; lower the level or write float", path, peak_db)


class _Sink:
    """An open sound file that never passes the size that its header can state."""

    def __init__(
        self, path: Path, scratch: Path, rate: int, channels: int, file_type: str, encoding: str
    ) -> None:
        self.frames, self.peak = 0, 0.0
        self._path, self._scratch = path, scratch
        self._layout = (rate, channels, encoding)
        self._file = self._open(file_type)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._file.close()

    def write(self, block: Audio) -> None:
        self.make_room(self.frames + len(block))
        self.frames += len(block)
        self.peak = max(self.peak, np.abs(block).max(initial=0))
        self._append(block if self._file.subtype == "FLOAT" else block.clip(-1, 1))

    def make_room(self, frames: int) -> None:
        file = self._file
        if frames * file.channels * _SAMPLE_BYTES.get(file.subtype, 0) <= _MOST_BYTES:
            return
        if file.format == "AIFF":
            raise InputError(
                f"cannot write {self._path}: AIFF holds at most 4 GB; use .wav or .caf"
            )
        if file.format == "WAV":
            file.close()
            begun = self._scratch.rename(self._scratch.with_suffix(".wav"))
            self._file = self._open("RF64")
            exact_type = "float32" if file.subtype == "FLOAT" else "int32"
            for block in soundfile.blocks(os.fsencode(begun), _BLOCK_FRAMES, dtype=exact_type):
                self._append(block)
            begun.unlink()

    def _open(self, file_type: str) -> soundfile.SoundFile:
        return soundfile.SoundFile(os.fsencode(self._scratch), "w", *self._layout, format=file_type)

    def _append(self, block: Audio) -> None:
        try:
            self._file.write(block)
        except AssertionError as error:  # soundfile asserts a whole write
            raise OSError(_DISK_FAILURE) from error


def secure(file: soundfile.SoundFile, raw: BinaryIO) -> None:
    """Put what has been written on the disk, under a header that counts it. Raises OSError.

    `raw` is the same file, open for unbuffered reading and writing.
    """
    os.fsync(raw.fileno())  # first, or the header could count samples that a power cut loses
    if file.subtype in _SAMPLE_BYTES and file.format != "FLAC":
        # soundfile has no public way to libsndfile's commands.
        soundfile._snd.sf_command(file._file, _UPDATE_HEADER_NOW, soundfile._ffi.NULL, 0)
    else:
        _try_one_more_byte(raw)
    if file.format == "FLAC":
        _count_flac_frames(raw, file.frames)
    os.fsync(raw.fileno())


def _count_flac_frames(raw: BinaryIO, frames: int) -> None:
    """The encoder states the length only when it closes, and holds back up to one block."""
    raw.seek(0)
    header = raw.read(_FLAC_COUNT_END)
    if len(header) == _FLAC_COUNT_END:
        block_frames = int.from_bytes(header[10:12])
        encoded_frames = max(frames - 1, 0) // block_frames * block_frames
        other_fields = int.from_bytes(header[-5:]) >> 36 << 36
        raw.seek(-5, os.SEEK_CUR)
        raw.write((other_fields | encoded_frames).to_bytes(5))


def _raise_if_full(scratch: Path) -> None:
    """libsndfile hides the system's error, and ignores one in an encoder's last write."""
    with scratch.open("ab", buffering=0) as file:
        _try_one_more_byte(file)


def _try_one_more_byte(raw: BinaryIO) -> None:
    size = raw.seek(0, os.SEEK_END)
    raw.write(b"\0")
    raw.truncate(size)


def names_a_sound(path: Path) -> bool:
    return path.suffix.lower() in _FILE_TYPES


def choose_encoding(path: Path, sample_format: str | None) -> tuple[str, str]:
    if path.suffix.lower() not in _FILE_TYPES:
        if not path.suffix:
            raise InputError(f"{path} needs an extension that names its type, such as .wav")
        raise unknown_name("output file extension", path.suffix, _FILE_TYPES)
    file_type, encoding = _FILE_TYPES[path.suffix.lower()]
    if sample_format:
        if sample_format not in SAMPLE_FORMATS:
            raise unknown_name("sample format", sample_format, SAMPLE_FORMATS)
        encoding = SAMPLE_FORMATS[sample_format]
        if not soundfile.check_format(file_type, encoding):
            raise InputError(f"a {path.suffix} file cannot hold the sample format {sample_format}")
    return file_type, encoding
