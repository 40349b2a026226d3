"""Copy what a Player plays to a file, in a thread that the sound never waits for."""

import os
import threading
from pathlib import Path
from typing import Self

import numpy as np
import soundfile

from crossconv.errors import InputError
from crossconv.files.audio_writer import PLAIN_WAV_SAMPLES, choose_encoding, secure
from crossconv.live.player import Player

_CHANNELS = 2
_BLOCK_FRAMES = 8192
_PAUSE_SECONDS = 0.25
# An unfinished MP3 tells its length only if its bit rate is constant. Vorbis holds back a page of
# 4 kB, which is the shorter the higher the quality is.
_ENCODER_SETTINGS: dict[str, dict[str, float | str]] = {
    "MP3": {"compression_level": 0, "bitrate_mode": "CONSTANT"},
    "OGG": {"compression_level": 0},
}
_DISK_FAILURE = "the disk is full or has failed"


class Recorder:
    """Writes in place, not atomically: a concert cannot be repeated, so any part is kept."""

    def __init__(self, path: Path, sample_rate: int, sample_format: str | None) -> None:
        file_type, encoding = choose_encoding(path, sample_format)
        self.path = path
        self.frames = 0
        self.failure = ""
        self._has_size_limit = file_type in {"WAV", "AIFF"}
        self._ending = threading.Event()
        self._thread: threading.Thread | None = None
        try:
            self._raw = path.open("x+b", buffering=0)
        except FileExistsError:
            raise InputError(f"{path} exists; a recording replaces no file") from None
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from error
        try:
            self._file = soundfile.SoundFile(
                os.fsencode(path),
                "w",
                sample_rate,
                _CHANNELS,
                encoding,
                format=file_type,
                **_ENCODER_SETTINGS.get(file_type, {}),
            )
        except soundfile.LibsndfileError as error:
            self._raw.close()
            path.unlink()
            raise InputError(f"cannot write {path}: {error.error_string}") from error

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._ending.set()
        if self._thread:
            self._thread.join()
        try:
            self._file.close()
        except soundfile.LibsndfileError:
            self.failure = _DISK_FAILURE
        self._raw.close()
        if not self.frames:
            self.path.unlink(missing_ok=True)

    def follow(self, player: Player) -> None:
        self._thread = threading.Thread(target=self._record, args=[player])
        self._thread.start()

    def _record(self, player: Player) -> None:
        is_last_round = False
        while not is_last_round and not self.failure:
            is_last_round = self._ending.wait(_PAUSE_SECONDS)
            played_frames = player.frames
            while self.frames < played_frames and not self.failure:
                self.failure = self._copy(player, min(played_frames, self.frames + _BLOCK_FRAMES))
            self.failure = self.failure or self._secure()

    def _secure(self) -> str:
        """Make what is written outlast a kill or a power cut, or say why not."""
        try:
            secure(self._file, self._raw)
            return "" if os.fstat(self._raw.fileno()).st_nlink else "the file has been deleted"
        except OSError:
            return _DISK_FAILURE

    def _copy(self, player: Player, end_frame: int) -> str:
        """Write up to `end_frame`, or say why not."""
        span = np.arange(self.frames, end_frame) % len(player.rings[0])
        block = np.column_stack([ring[span] for ring in player.rings])
        if player.frames - self.frames > len(player.rings[0]) - _BLOCK_FRAMES:
            return "the disk is too slow"
        if self._has_size_limit and end_frame * _CHANNELS > PLAIN_WAV_SAMPLES:
            return "this type of file holds no more; .rf64 and .flac do"
        try:
            self._file.write(block)
        except (soundfile.LibsndfileError, AssertionError):  # soundfile asserts a whole write
            return _DISK_FAILURE
        self.frames = end_frame
        return ""
