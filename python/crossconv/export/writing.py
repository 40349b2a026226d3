"""Write an export over an earlier one, and keep all that its user saved or changed."""

import hashlib
import itertools
import json
import logging
from pathlib import Path

from crossconv.errors import InputError
from crossconv.export.contents import Files
from crossconv.files.output_files import atomic_output
from crossconv.instrument.presets import read_snaps

_RECORD = ".crossconv-export.json"  # checksums, which tell an edited file from an outdated one


def write_files(folder: Path, files: Files, record_folder: str = ".") -> None:
    """Nothing is deleted. Presets are merged, and an edited file is kept under another name."""
    record_path = folder / record_folder / _RECORD
    record = _read_record(record_path)
    for name, content in files.items():
        path = folder / name
        if path.is_file() and (present := path.read_bytes()) != content:
            if path.suffix == ".snaps" and _checksum(present) != record.get(name):
                _add_presets(path, content)
                continue
            if path.suffix == ".csd" and _checksum(present) != record.get(name):
                _set_aside(path)
        _write(path, content)
    checksums = {name: _checksum(content) for name, content in files.items()}
    _write(record_path, json.dumps(checksums, indent=1).encode())


def _write(path: Path, content: bytes) -> None:
    # By renaming, as a host may have the old library mapped.
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {path.parent}: {error.strerror}") from error
    with atomic_output(path) as scratch:
        scratch.write_bytes(content)


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_record(path: Path) -> dict[str, str]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _add_presets(path: Path, shipped: bytes) -> None:
    try:
        saved = read_snaps(path)
    except InputError:
        _set_aside(path)
        _write(path, shipped)
        return
    if missing := {name: one for name, one in json.loads(shipped).items() if name not in saved}:
        _write(path, json.dumps(saved | missing, indent=4).encode())


def _set_aside(path: Path) -> None:
    names = (path.with_name(f"{path.name}.kept-{number}") for number in itertools.count(1))
    kept = path.rename(next(name for name in names if not name.exists()))
    logging.warning("%s had been changed; your version is now %s", path, kept.name)
