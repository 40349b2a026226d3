"""The one reader of text files, as editors and spreadsheets on any system save them."""

import re
from pathlib import Path

import charset_normalizer

from crossconv.errors import InputError

_MOST_MEGABYTES = 64
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252"]


def read_text(path: Path) -> str:
    """The text, with every kind of line end made a newline."""
    try:
        with path.open("rb") as file:
            # In pieces, as one read would allocate the whole limit.
            data = b"".join(file.read(10**6) for _ in range(_MOST_MEGABYTES + 1))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if len(data) > _MOST_MEGABYTES * 10**6:
        raise InputError(f"{path} is over {_MOST_MEGABYTES} MB, too large for a text file")
    text = charset_normalizer.from_bytes(data, cp_isolation=_ENCODINGS, threshold=10).best()
    if text is None or "\0" in str(text):
        raise InputError(f"{path} is not a text file in a known encoding; save it as UTF-8")
    return re.sub(r"\r{1,2}\n|\r", "\n", str(text))
