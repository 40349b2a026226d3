"""Write files so that a failure or an interruption leaves what was there before."""

import os
import secrets
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from crossconv.core.stop_signals import cleaning_up, uninterrupted
from crossconv.errors import InputError

_REMOVAL_ATTEMPTS = 3


def refuse_overwriting(output: Path, others: Iterable[Path], kind: str = "an input") -> None:
    """Raise if `output` is one of `others`, under any name."""
    for other in others:
        try:
            is_same = output.samefile(other)
        except OSError:
            is_same = os.path.realpath(output) == os.path.realpath(other)
        if is_same:
            raise InputError(f"the output {output} is also {kind}; choose another name")


def check_writable(path: Path) -> None:
    """Raise now, and not after long work, if `path` cannot be written."""
    with _scratch_beside(path):
        pass


@contextmanager
def atomic_output(path: Path) -> Iterator[Path]:
    """Yield a scratch file near `path`, which takes its place if the block succeeds."""
    with _scratch_beside(path) as (scratch, target):
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)


@contextmanager
def scratch_folder(parent: Path | None = None) -> Iterator[Path]:
    """A temporary folder that is removed even if a signal ends the command."""
    folder = Path(parent or tempfile.gettempdir(), f".crossconv-{secrets.token_hex(6)}")
    with cleaning_up(lambda: _remove(folder)):
        with uninterrupted:
            folder.mkdir(mode=0o777 if parent else 0o700)
        yield folder


def _remove(folder: Path) -> None:
    for _ in range(_REMOVAL_ATTEMPTS):  # another thread may be adding a file
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _scratch_beside(path: Path) -> Iterator[tuple[Path, Path]]:
    """A scratch file and the file that `path` stands for.

    The scratch file has a folder of its own: once that is gone, no thread can write it anew.
    """
    target = Path(os.path.realpath(path))
    try:
        if cause := _obstacle(target, path.parent):
            raise InputError(f"cannot write {path}: {cause}")
        with scratch_folder(target.parent) as folder:
            scratch = folder / "unfinished"
            scratch.touch()
            yield scratch, target
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


def _obstacle(target: Path, named_folder: Path) -> str | None:
    if target.is_dir():
        return "it is a folder; name a file in it"
    if target.exists() and not target.is_file():
        return "it is not a regular file"
    if target.exists() and not os.access(target, os.W_OK):
        return "it is read-only"
    if not target.parent.is_dir():
        folder = target.parent if named_folder.is_dir() else named_folder
        return (
            f"{folder} is no folder" if folder.exists() else f"the folder {folder} does not exist"
        )
    return None
