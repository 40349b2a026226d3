"""Csound has no user's folder for #include, so a line in its options file adds ours to INCDIR."""

import os
from pathlib import Path

from crossconv.files.output_files import atomic_output

_MARK = b" ; added by crossconv install"


def add(options_file: Path, folder: Path) -> bool:
    """Whether the file had to change."""
    # Only quotes let a path hold spaces here, and Csound leaves a control character in place of
    # the opening one. The semicolon makes that an entry of its own, which matches no folder.
    line = os.fsencode(f'--env:INCDIR+=";{folder.as_posix()}"') + _MARK
    lines = _read(options_file)
    if [each.rstrip() for each in lines if _is_ours(each)] == [line]:
        return False
    # Ours comes first, so the user's lines stay byte for byte and their folders take precedence.
    _write(options_file, [line + b"\n", *(each for each in lines if not _is_ours(each))])
    return True


def remove(options_file: Path) -> bool:
    """Whether the file had our line. A file that held nothing else goes with it."""
    lines = _read(options_file)
    others = [line for line in lines if not _is_ours(line)]
    if others == lines:
        return False
    if others or options_file.is_symlink():
        _write(options_file, others)
    else:
        options_file.unlink()
    return True


def _is_ours(line: bytes) -> bool:
    return line.rstrip().endswith(_MARK)


def _read(options_file: Path) -> list[bytes]:
    return options_file.read_bytes().splitlines(keepends=True) if options_file.is_file() else []


def _write(options_file: Path, lines: list[bytes]) -> None:
    with atomic_output(options_file) as scratch:
        scratch.write_bytes(b"".join(lines))
