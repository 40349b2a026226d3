"""The names and the index of a concert's folder."""

import json
import re
from dataclasses import asdict, dataclass
from pathlib import Path

from crossconv.errors import InputError
from crossconv.files.text_files import read_text

INDEX, CHANGES, TIMING = "concert.json", "changes.csv", "timing.csv"
INPUT, OUTPUT = "input.wav", "output.wav"
FILES, SOUNDS, ORCHESTRAS = "files", "sounds", "orchestras"
_FORMAT = "crossconv concert"
_VERSION = 1


@dataclass(frozen=True)
class Index:
    """How the concert began. Paths count from its folder."""

    instruments: list[str]
    sample_rate: int
    input_channels: int
    controls: dict[str, float | str]
    kept: dict[str, str]

    def text(self) -> str:
        return json.dumps({"format": _FORMAT, "version": _VERSION, **asdict(self)}, indent=2) + "\n"


def read_index(folder: Path) -> Index:
    path = folder / INDEX
    if not path.is_file():
        raise InputError(f"{folder} is not a folder of --record-concert: it has no {INDEX}")
    try:
        stored = json.loads(read_text(path))
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(f"{path} is damaged") from error
    match stored:
        case {"format": kind, "version": version} if kind == _FORMAT and version != _VERSION:
            raise InputError(f"another version of crossconv wrote {folder}; update this one")
        case {
            "instruments": [_, *_] as instruments,
            "sample_rate": int(rate),
            "input_channels": 0 | 1 | 2 | 4 as channels,
            "controls": dict(controls),
            "kept": dict(kept),
        } if (
            8000 <= rate <= 384000
            and all(isinstance(text, str) for text in [*instruments, *kept.values()])
            and all(isinstance(value, int | float | str) for value in controls.values())
            and all(re.fullmatch(r"[\w-]{0,31}", text, re.ASCII) for text in kept.values())
        ):
            return Index(list(instruments), rate, int(channels), controls, kept)
    raise InputError(f"{path} is damaged")


def version_of(name: str, version: int) -> str:
    """Where a loaded file lies as it was after it had been rewritten. Versions count from 1."""
    return name if version == 1 else name.replace("/", f"/version-{version}-of-", 1)
