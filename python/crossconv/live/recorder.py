"""Copy what a Player plays to files, in a thread that the sound never waits for."""

import os
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO, Protocol, Self

import numpy as np
import soundfile

from crossconv.errors import InputError
from crossconv.files.audio_writer import PLAIN_WAV_SAMPLES, choose_encoding, secure
from crossconv.live.player import Player
from crossconv.live.stage import NEVER, OUTPUT_COLUMNS

TOO_SLOW = "the disk is too slow"
_BLOCK_FRAMES = 8192
_PAUSE_SECONDS = 0.25
# An unfinished MP3 tells its length only if its bit rate is constant. Vorbis holds back a page of
# 4 kB, which is the shorter the higher the quality is.
_ENCODER_SETTINGS: dict[str, dict[str, float | str]] = {
    "MP3": {"compression_level": 0, "bitrate_mode": "CONSTANT"},
    "OGG": {"compression_level": 0},
}
_RF64_AUTO_DOWNGRADE = 0x1210
_DISK_FAILURE = "the disk is full or has failed"


class Part(Protocol):
    """One file of a recording. It fails with an OSError, or an InputError that says why."""

    def catch_up(self, player: Player, end_frame: int) -> None:
        """Write all up to that frame, so that it outlasts a kill or a power cut."""

    def close(self) -> None: ...


class Recorder:
    """Writes in place, not atomically: a concert cannot be repeated, so any part is kept."""

    def __init__(self, path: Path, parts: Sequence[Part]) -> None:
        self.path = path
        self.frames = 0
        self.failure = ""
        self._parts = parts
        self._ending = threading.Event()
        self._thread: threading.Thread | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._ending.set()
        if self._thread:
            self._thread.join()
        for part in self._parts:
            try:
                part.close()
            except (OSError, soundfile.LibsndfileError):
                self.failure = _DISK_FAILURE
        if not self._thread:
            self._discard()

    def follow(self, player: Player) -> None:
        self._thread = threading.Thread(target=self._record, args=[player])
        self._thread.start()

    def _discard(self) -> None:
        self.path.unlink(missing_ok=True)

    def _record(self, player: Player) -> None:
        is_last_round = False
        try:
            while not is_last_round:
                player.keep_tape(self, self.frames)
                is_last_round = self._ending.wait(_PAUSE_SECONDS)
                end_frame = player.frames
                for part in self._parts:
                    part.catch_up(player, end_frame)
                self.frames = end_frame
        except InputError as error:
            self.failure = str(error)
        except (OSError, soundfile.LibsndfileError, AssertionError):  # soundfile asserts a write
            self.failure = _DISK_FAILURE
        finally:
            player.keep_tape(self, NEVER)


class Track:
    """Some columns of the tape, as a sound file. An endless .wav turns into RF64 at 4 GiB."""

    def __init__(
        self,
        path: Path,
        sample_rate: int,
        sample_format: str | None = None,
        columns: slice = OUTPUT_COLUMNS,
        *,
        is_endless: bool = False,
    ) -> None:
        file_type, encoding = choose_encoding(path, sample_format)
        file_type = "RF64" if is_endless else file_type
        self._columns, self._frames = columns, 0
        self._has_size_limit = file_type in {"WAV", "AIFF"}
        self._raw = new_file(path)
        try:
            self._file = soundfile.SoundFile(
                os.fsencode(path),
                "w",
                sample_rate,
                columns.stop - columns.start,
                encoding,
                format=file_type,
                **_ENCODER_SETTINGS.get(file_type, {}),
            )
        except soundfile.LibsndfileError as error:
            self._raw.close()
            path.unlink()
            raise InputError(f"cannot write {path}: {error.error_string}") from error
        if is_endless:  # soundfile has no public way to libsndfile's commands
            soundfile._snd.sf_command(
                self._file._file, _RF64_AUTO_DOWNGRADE, soundfile._ffi.NULL, 1
            )

    def catch_up(self, player: Player, end_frame: int) -> None:
        while self._frames < end_frame:
            span = np.arange(self._frames, min(end_frame, self._frames + _BLOCK_FRAMES))
            block = player.tape[span % len(player.tape), self._columns]
            if player.frames - self._frames > len(player.tape) - _BLOCK_FRAMES:
                raise InputError(TOO_SLOW)
            if self._has_size_limit and span[-1] * block.shape[1] >= PLAIN_WAV_SAMPLES:
                raise InputError("this type of file holds no more; .rf64 and .flac do")
            self._file.write(block)
            self._frames += len(block)
        secure(self._file, self._raw)
        require_linked(self._raw)

    def close(self) -> None:
        with self._raw:
            self._file.close()


def new_file(path: Path) -> BinaryIO:
    try:
        return path.open("x+b", buffering=0)
    except FileExistsError:
        raise InputError(f"{path} exists; a recording replaces no file") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def require_linked(file: BinaryIO) -> None:
    if not os.fstat(file.fileno()).st_nlink:
        raise InputError("the file has been deleted")
