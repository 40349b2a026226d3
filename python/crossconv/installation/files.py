"""Install and remove the library.

A record of checksums tells our files from the user's. cmake/install_files.cmake keeps the same
record, so either can upgrade what the other installed.
"""

import hashlib
import os
import shutil
from contextlib import suppress
from enum import Enum
from pathlib import Path

from crossconv.core.csounds import wished_major
from crossconv.core.locations import (
    BROUGHT_LIBRARIES,
    carried_majors,
    default_major,
    library_file,
    library_files,
    user_csound_dir,
    user_options_file,
    user_plugin_dirs,
)
from crossconv.errors import InputError
from crossconv.files.output_files import atomic_output
from crossconv.installation import options_line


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
    CLEANED = "Removed crossconv's line from"


_ACTION_FOR = {
    State.CURRENT: Action.UNCHANGED,
    State.MISSING: Action.INSTALLED,
    State.STALE: Action.REPLACED,
    State.USERS: Action.KEPT,
}


def majors_to_install() -> list[int]:
    """Every version that we have the library for, unless a variable leaves room for only one."""
    is_one_folder = any(map(os.environ.get, ("CS_USER_PLUGINDIR", "CROSSCONV_PLUGIN_DIR")))
    if is_one_folder or wished_major():
        return [default_major()]
    return carried_majors() or [default_major()]


def installed_library(major: int = 6) -> Path:
    return user_plugin_dirs(major)[0] / library_file(major).name


def checksum(path: Path) -> str | None:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else None


def survey(major: int = 6) -> dict[Path, State]:
    """The state of each file that `install` would write."""
    return {target: _state(target, source) for target, source in _sources(major).items()}


def install(major: int = 6) -> dict[Path, Action]:
    """Each file is swapped in whole, so a host that has the old library loaded plays on."""
    sources, record = _sources(major), _read_record(major)
    actions = {target: _ACTION_FOR[state] for target, state in survey(major).items()}
    _make_folder(_record_file(major).parent)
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
        _write_record(major, record)
    return actions | _tidy(major)


def uninstall(major: int = 6) -> dict[Path, Action]:
    actions: dict[Path, Action] = {}
    for path, recorded in _read_record(major).items():
        actions |= _remove(path, recorded)
    _record_file(major).unlink(missing_ok=True)
    return actions | _tidy(major)


def _tidy(major: int) -> dict[Path, Action]:
    """Remove our empty folders, and what the options file has of ours."""
    ours = _record_file(major).parent
    brought = user_plugin_dirs(major)[0] / BROUGHT_LIBRARIES
    for folder in (*ours.glob("*/"), ours, brought):
        with suppress(OSError):  # it is gone, or holds files
            folder.rmdir()
    options = user_options_file(major)
    try:
        return {options: Action.CLEANED} if options_line.remove(options) else {}
    except InputError:  # the line does no harm in a file that cannot be written
        return {options: Action.KEPT}


def _sources(major: int) -> dict[Path, Path]:
    return {user_plugin_dirs(major)[0] / name: path for name, path in library_files(major).items()}


def _state(target: Path, source: Path) -> State:
    present = checksum(target)
    if present is not None and present == checksum(source):
        return State.CURRENT
    if target.is_symlink():
        return State.USERS
    return State.MISSING if present is None else State.STALE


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


def _record_file(major: int) -> Path:
    return user_csound_dir(major=major) / "crossconv/installed.sha256"


def _read_record(major: int) -> dict[Path, str]:
    if not _record_file(major).is_file():
        return {}
    lines = _record_file(major).read_text(encoding="utf-8", errors="surrogateescape").splitlines()
    entries = (line.partition("  ") for line in lines)
    return {user_csound_dir(major=major) / name: digest for digest, _, name in entries if name}


def _write_record(major: int, record: dict[Path, str]) -> None:
    # Relative names stay true in a home folder that is moved or copied.
    root = user_csound_dir(major=major)
    text = "".join(
        f"{digest}  {(path.relative_to(root) if path.is_relative_to(root) else path).as_posix()}\n"
        for path, digest in record.items()
    )
    with atomic_output(_record_file(major)) as scratch:
        scratch.write_text(text, encoding="utf-8", errors="surrogateescape")
