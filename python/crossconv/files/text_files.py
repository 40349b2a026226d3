"""The one reader of text files, as editors and spreadsheets on any system save them."""

import codecs
import re
from pathlib import Path

from crossconv.errors import InputError

_MOST_MEGABYTES = 64
_MARKED_ENCODINGS = {  # UTF-32 first, because its mark starts like that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UNDECODED = "\N{REPLACEMENT CHARACTER}"


def read_text(path: Path) -> str:
    """UTF-8, 16 or 32, with any line ends. Other bytes pass, for a comment may hold them."""
    try:
        with path.open("rb") as file:
            # In pieces, as one read would allocate the whole limit.
            data = b"".join(file.read(10**6) for _ in range(_MOST_MEGABYTES))
            if file.read(1):
                raise InputError(f"{path} is over {_MOST_MEGABYTES} MB, too large for a text file")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    text = data.decode(_encoding_of(data), errors="replace").rstrip("\x1a")  # the end mark of DOS
    if "\0" in text:
        raise InputError(f"{path} is not a text file")
    return re.sub(r"\r{1,2}\n|\r", "\n", text).lstrip("\ufeff")


def require_decoded(text: str) -> None:
    """Refuse a part of `read_text`'s result that was in a code page, which cannot be guessed."""
    if _UNDECODED in text:
        raise InputError("this is not UTF-8; save the file in that encoding")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKED_ENCODINGS.items():
        if data.startswith(mark):
            return encoding
    if re.match(rb"([^\0]\0){2}", data):
        return "utf-16-le"
    return "utf-16-be" if re.match(rb"(\0[^\0]){2}", data) else "utf-8"
