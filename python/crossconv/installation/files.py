"""Install and remove the library and the UDOs.

A record of checksums tells our files from the user's. cmake/install_files.cmake keeps the same
record, so either can upgrade what the other installed.
"""

import hashlib
import shutil
from contextlib import suppress
from enum import Enum
from pathlib import Path

from crossconv.core.locations import instrument_dir, library_file, user_csound_dir, user_plugin_dirs
from crossconv.errors import InputError
from crossconv.files.output_files import atomic_output


class State(Enum):
    """How an installed file compares with this package's."""

    CURRENT = "current"
    MISSING = "missing"
    STALE = "stale"
    USERS = "edited, or the user's own"


class Action(Enum):
    INSTALLED = "Installed"
    REPLACED = "Replaced"
    UNCHANGED = "Already current:"
    REMOVED = "Removed"
    KEPT = "Kept"


_ACTION_FOR = {
    State.CURRENT: Action.UNCHANGED,
    State.MISSING: Action.INSTALLED,
    State.STALE: Action.REPLACED,
    State.USERS: Action.KEPT,
}


def include_dir() -> Path:
    """The folder for Csound's INCDIR. The UDOs are in its folders `udo` and `common`."""
    return user_csound_dir() / "crossconv"


def installed_library() -> Path:
    return user_plugin_dirs()[0] / library_file().name


def checksum(path: Path) -> str | None:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else None


def survey() -> dict[Path, State]:
    """The state of each file that `install` would write."""
    record = _read_record()
    return {
        target: _state(target, source, record.get(target)) for target, source in _sources().items()
    }


def install() -> dict[Path, Action]:
    """Each file is swapped in whole, so a host that has the old library loaded plays on."""
    sources, record = _sources(), _read_record()
    actions = {target: _ACTION_FOR[state] for target, state in survey().items()}
    _make_folder(include_dir())
    try:
        for target, action in actions.items():
            if action in (Action.INSTALLED, Action.REPLACED):
                _make_folder(target.parent)
                with atomic_output(target) as scratch:
                    shutil.copyfile(sources[target], scratch)
            if action is not Action.KEPT and not target.is_symlink():
                record[target] = str(checksum(target))
        for obsolete in sorted(record.keys() - sources.keys()):
            actions |= _remove(obsolete, record[obsolete])
            del record[obsolete]
    finally:
        _write_record(record)
    return actions


def uninstall() -> dict[Path, Action]:
    actions: dict[Path, Action] = {}
    for path, recorded in _read_record().items():
        actions |= _remove(path, recorded)
    _record_file().unlink(missing_ok=True)
    for folder in (include_dir() / "udo", include_dir() / "common", include_dir()):
        with suppress(OSError):  # it is gone, or holds the user's files
            folder.rmdir()
    return actions


def _sources() -> dict[Path, Path]:
    udos = sorted(instrument_dir().glob("*/*.udo"))
    return {installed_library(): library_file()} | {
        include_dir() / udo.parent.name / udo.name: udo for udo in udos
    }


def _state(target: Path, source: Path, recorded: str | None) -> State:
    present = checksum(target)
    if present is not None and present == checksum(source):
        return State.CURRENT
    if target.is_symlink():
        return State.USERS
    if present is None:
        return State.MISSING
    # Nobody edits a library: one that is not in the record is an older copy, put there by hand.
    return State.STALE if present == recorded or target.suffix != ".udo" else State.USERS


def _remove(path: Path, recorded: str) -> dict[Path, Action]:
    if not path.exists():
        return {}
    if path.is_symlink() or checksum(path) != recorded:
        return {path: Action.KEPT}
    path.unlink()
    return {path: Action.REMOVED}


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from error


def _record_file() -> Path:
    return include_dir() / "installed.sha256"


def _read_record() -> dict[Path, str]:
    if not _record_file().is_file():
        return {}
    lines = _record_file().read_text(encoding="utf-8", errors="surrogateescape").splitlines()
    entries = (line.partition("  ") for line in lines)
    return {user_csound_dir() / name: digest for digest, _, name in entries if name}


def _write_record(record: dict[Path, str]) -> None:
    # Relative names stay true in a home folder that is moved or copied.
    root = user_csound_dir()
    text = "".join(
        f"{digest}  {(path.relative_to(root) if path.is_relative_to(root) else path).as_posix()}\n"
        for path, digest in record.items()
    )
    with atomic_output(_record_file()) as scratch:
        scratch.write_text(text, encoding="utf-8", errors="surrogateescape")
