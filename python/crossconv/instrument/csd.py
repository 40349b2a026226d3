"""Read the sections of a .csd file."""

import os
import re
from pathlib import Path

from crossconv.errors import InputError
from crossconv.files.text_files import read_text

_INCLUDE = re.compile(r'^[ \t]*#include[ \t]+"([^"\n\0]+)".*$', re.MULTILINE)


def section(csd_text: str, tag: str) -> str:
    """The text between <tag> and </tag>; empty if there is no such section."""
    match = re.search(rf"^[ \t]*<{tag}>(.*?)</{tag}>", csd_text, re.DOTALL | re.MULTILINE)
    return match[1] if match else ""


def inline_includes(code: str, folder: Path, parents: tuple[Path, ...] = ()) -> str:
    """Replace each #include by its file, so that no path has to pass Csound's option parser."""

    def included(match: re.Match[str]) -> str:
        candidates = [parent.parent / match[1] for parent in parents[-1:]] + [folder / match[1]]
        # Unlike Path's methods, these two do not raise at an overlong name or a loop of links.
        path = Path(os.path.realpath(next(filter(os.path.isfile, candidates), candidates[-1])))
        if path in parents:
            raise InputError(f"{path} includes itself")
        return inline_includes(read_text(path), folder, (*parents, path))

    return _INCLUDE.sub(included, code)
