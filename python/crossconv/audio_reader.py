"""The one reader of sound files, for every command."""

import logging
import os
import stat
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soundfile
import soxr

from crossconv.errors import InputError
from crossconv.harness import Audio
from crossconv.truncation import is_truncated

_BLOCK_FRAMES = 16384
# The limits of the opcode library's reader, which opens rooms and sources.
_MOST_CHANNELS = 64
_LOWEST_RATE, _HIGHEST_RATE = 1000, 768000
_log = logging.getLogger(__name__)


class _Stream(soundfile.SoundFile):  # type: ignore[misc]
    """soundfile seeks after each read of a seekable file, and each seek leaves a gap in an MP3."""

    def seekable(self) -> bool:
        return False


class AudioFile:
    """A sound file in any format that libsndfile knows, recognised by its content alone.

    It is delivered at `sample_rate`, by default its own. Non-finite samples become 0.
    """

    def __init__(self, path: Path, sample_rate: int | None = None) -> None:
        self.path = path
        with self._open() as file:
            self.channels: int = file.channels
            self.sample_rate: int = sample_rate or file.samplerate
            self.frames: int = round(file.frames * self.sample_rate / file.samplerate)
            self._check(file)
        self._reported_non_finite = False

    def blocks(self) -> Iterator[Audio]:
        """The sound from its start, in blocks of shape (frames, channels)."""
        with self._open() as file:
            if file.samplerate == self.sample_rate:
                yield from self._decode(file)
                return
            resampler = soxr.ResampleStream(
                file.samplerate, self.sample_rate, self.channels, dtype="float64", quality="VHQ"
            )
            yield from map(resampler.resample_chunk, self._decode(file))
            yield resampler.resample_chunk(np.zeros((0, self.channels)), last=True)

    def mono_blocks(self) -> Iterator[Audio]:
        """The mean of the channels, in one-dimensional blocks."""
        return (block.mean(axis=1) for block in self.blocks())

    def _check(self, file: soundfile.SoundFile) -> None:
        if not file.frames:
            raise InputError(f"{self.path} holds no samples")
        if file.channels > _MOST_CHANNELS:
            raise InputError(f"{self.path} has more than {_MOST_CHANNELS} channels")
        if not _LOWEST_RATE <= file.samplerate <= _HIGHEST_RATE:
            raise InputError(
                f"{self.path} has a sample rate outside {_LOWEST_RATE} to {_HIGHEST_RATE} Hz"
            )
        if file.format == "FLAC":  # its header counts samples, not bytes
            try:
                file.seek(file.frames - 1)
                file.read(1)
            except soundfile.LibsndfileError as error:
                raise InputError(f"{self.path} is truncated or damaged") from error

    def _open(self) -> soundfile.SoundFile:
        # A descriptor keeps the name from libsndfile, which gives "-" and ".raw" a meaning.
        try:
            status = self.path.stat()
            if not stat.S_ISREG(status.st_mode):
                raise InputError(f"{self.path} is not a regular file")
            if not status.st_size:
                raise InputError(f"{self.path} is empty")
            with self.path.open("rb") as raw:
                if is_truncated(raw):
                    raise InputError(f"{self.path} is truncated: the end of its sound is missing")
            return _Stream(os.open(self.path, os.O_RDONLY | getattr(os, "O_BINARY", 0)))
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}") from error
        except soundfile.LibsndfileError as error:
            raise InputError(f"cannot read {self.path} as sound: {error.error_string}") from error

    def _decode(self, file: soundfile.SoundFile) -> Iterator[Audio]:
        try:
            while len(block := file.read(_BLOCK_FRAMES, always_2d=True)):
                if not (finite := np.isfinite(block)).all():
                    block[~finite] = 0
                    if not self._reported_non_finite:
                        _log.warning("%s holds non-finite samples; they count as 0", self.path)
                    self._reported_non_finite = True
                yield block
        except soundfile.LibsndfileError as error:
            raise InputError(
                f"{self.path} is truncated or damaged: {error.error_string}"
            ) from error
