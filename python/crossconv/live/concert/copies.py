"""Copy the files that a concert needs into its folder."""

import io
import os
import re
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from crossconv.live.concert import layout

_LONGEST_NAME = 60
_PIECE_BYTES = 2**22


class Copies:
    """The sound files that were loaded. One that changes on the disk is copied again.

    A large file takes longer than the recording can wait, so they have a thread of their own.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._known: dict[str, tuple[str, int, object]] = {}  # by path: name, version and stamp
        self._copier = ThreadPoolExecutor(1)
        self._jobs: deque[Future[None]] = deque()

    def check(self) -> None:
        """Raise what a copy has failed with."""
        while self._jobs and self._jobs[0].done():
            self._jobs.popleft().result()

    def finish(self) -> None:
        self._copier.shutdown()
        self.check()

    def name_of(self, path: str) -> str:
        if path not in self._known:
            self._copy(path, f"{layout.FILES}/{len(self._known) + 1}-{plain_name(path)}", 1)
        return self._known[path][0]

    def renew(self) -> Iterator[tuple[str, int]]:
        for path, (name, version, stamp) in self._known.items():
            if _stamp_of(path) != stamp:
                self._copy(path, name, version + 1)
                yield name, version + 1

    def _copy(self, path: str, name: str, version: int) -> None:
        self._known[path] = name, version, _stamp_of(path)
        sound: BinaryIO = io.BytesIO()  # what cannot be read is refused in the replay too
        with suppress(OSError):
            sound = Path(path).open("rb") if Path(path).is_file() else sound  # noqa: SIM115
        copy = self._folder / layout.version_of(name, version)
        self._jobs.append(self._copier.submit(store, copy, sound))


def _stamp_of(path: str) -> object:
    try:
        status = Path(path).stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


def plain_name(path: str) -> str:
    """One that any disk can hold, and no spreadsheet takes for a formula."""
    return re.sub(r"[^\w.-]|^-", "_", Path(path).name[-_LONGEST_NAME:])


def store(path: Path, content: BinaryIO) -> None:
    """Close the content too. It goes in pieces, as one long sync would hold up the sound's."""
    with content:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            while piece := content.read(_PIECE_BYTES):
                file.write(piece)
                file.flush()
                os.fsync(file.fileno())
