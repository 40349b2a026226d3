"""Sound files for every command, read by the opcode library so that both hear the same."""

import ctypes
import functools
import itertools
import logging
import os
import shutil
import tempfile
import weakref
from collections.abc import Iterator
from ctypes import c_char_p, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import BinaryIO

import numpy as np
import soxr

from crossconv.core.blocks import Audio
from crossconv.core.locations import library_file
from crossconv.errors import CsoundError, InputError

_FAILED = (None, -2)
_log = logging.getLogger(__name__)


@functools.cache
def _library() -> ctypes.CDLL:
    """The functions of opcodes/csound/sound_interface.cpp."""
    signatures: dict[str, tuple[type | None, list[type]]] = {
        "Error": (c_char_p, []),
        "Open": (c_void_p, [c_char_p, c_void_p]),
        "Close": (None, [c_void_p]),
        "Warning": (c_char_p, [c_void_p, c_size_t]),
        "SoleChannel": (c_int64, [c_void_p]),
        "Begin": (c_void_p, [c_void_p]),
        "Next": (c_int64, [c_void_p, c_void_p]),
        "End": (None, [c_void_p]),
    }
    try:
        library = ctypes.CDLL(str(library_file()))
        for name, signature in signatures.items():
            function = getattr(library, f"crossconvSound{name}")
            function.restype, function.argtypes = signature
    except (OSError, AttributeError) as error:
        raise CsoundError(f"cannot use the opcode library ({error}); reinstall it") from error
    return library


def _checked(result: int) -> int:
    if result in _FAILED:
        raise InputError(os.fsdecode(_library().crossconvSoundError()))
    return result


def is_truncated(file: BinaryIO) -> bool:
    """Whether opening this sound finds it truncated or unfinished. False if it is no sound."""
    with tempfile.NamedTemporaryFile() as copy:
        file.seek(0)
        shutil.copyfileobj(file, copy)
        copy.flush()
        if not (sound := _library().crossconvSoundOpen(os.fsencode(copy.name), (c_int64 * 4)())):
            return False
        lines = (_library().crossconvSoundWarning(sound, n) for n in itertools.count())
        found = any(b" is truncated " in line for line in itertools.takewhile(bool, lines))
        _library().crossconvSoundClose(sound)
        return found


class AudioFile:
    """A sound file, delivered at `sample_rate`, by default its own. Each repair is logged once."""

    def __init__(self, path: Path, sample_rate: int | None = None) -> None:
        self.path = path
        shape = (c_int64 * 4)()
        self._file = _checked(_library().crossconvSoundOpen(os.fsencode(path), shape))
        weakref.finalize(self, _library().crossconvSoundClose, self._file)
        self._own_rate, channels, frames, self._block_frames = shape
        self.channels: int = channels
        self.sample_rate: int = sample_rate or self._own_rate
        self.frames: int = round(frames * self.sample_rate / self._own_rate)
        self._warnings = 0
        self._warn()

    def blocks(self) -> Iterator[Audio]:
        """The sound from its start, in blocks of shape (frames, channels)."""
        if self._own_rate == self.sample_rate:
            yield from self._decode()
            return
        resampler = soxr.ResampleStream(
            self._own_rate, self.sample_rate, self.channels, dtype="float64", quality="VHQ"
        )
        yield from map(resampler.resample_chunk, self._decode())
        yield resampler.resample_chunk(np.zeros((0, self.channels)), last=True)

    def mono_blocks(self) -> Iterator[Audio]:
        return map(self.mix, self.blocks())

    def mix(self, block: Audio) -> Audio:
        """The mean of a block's channels, or the loudest alone if the file's channels cancel."""
        return block.mean(axis=1) if self._sole_channel < 0 else block[:, self._sole_channel]

    @property
    def cancels_in_mono(self) -> bool:
        return self.channels > 1 and self._sole_channel >= 0

    @functools.cached_property
    def _sole_channel(self) -> int:
        if self.channels == 1:
            return 0
        channel = _checked(_library().crossconvSoundSoleChannel(self._file))
        self._warn()
        return channel

    def _decode(self) -> Iterator[Audio]:
        reader = _checked(_library().crossconvSoundBegin(self._file))
        try:
            while True:
                block = np.empty(self._block_frames * self.channels)
                count = _checked(_library().crossconvSoundNext(reader, block.ctypes.data))
                self._warn()
                if not count:
                    return
                yield block[:count].reshape(-1, self.channels)
        finally:
            _library().crossconvSoundEnd(reader)

    def _warn(self) -> None:
        while line := _library().crossconvSoundWarning(self._file, self._warnings):
            _log.warning("%s", os.fsdecode(line))
            self._warnings += 1
