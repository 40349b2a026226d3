"""Read the sections of a .csd file."""

import re
from pathlib import Path

from crossconv.errors import InputError

_INCLUDE = re.compile(r'^[ \t]*#include[ \t]+"([^"\n]+)".*$', re.MULTILINE)


def read_source(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def section(csd_text: str, tag: str) -> str:
    """The text between <tag> and </tag>; empty if there is no such section."""
    match = re.search(rf"^[ \t]*<{tag}>(.*?)</{tag}>", csd_text, re.DOTALL | re.MULTILINE)
    return match[1] if match else ""


def inline_includes(code: str, folder: Path, parents: tuple[Path, ...] = ()) -> str:
    """Replace each #include by its file, so that no path has to pass Csound's option parser."""

    def included(match: re.Match[str]) -> str:
        candidates = [parent.parent / match[1] for parent in parents[-1:]] + [folder / match[1]]
        path = next((path for path in candidates if path.is_file()), candidates[-1]).resolve()
        if path in parents:
            raise InputError(f"{path} includes itself")
        return inline_includes(read_source(path), folder, (*parents, path))

    return _INCLUDE.sub(included, code)
