"""Tell a sound file that was cut short from a whole one, by the length that it announces.

libsndfile reads what is left of such a file without a word.
"""

import os
import re
from dataclasses import dataclass
from typing import BinaryIO, Literal

_UNKNOWN_LENGTH = range(0x7FFF0000, 2**32)  # claimed by programs that write to a pipe
_ENDLESS = 2**62  # likewise, where a length has 64 bits
_MOST_CHUNKS = 10000
_OGG_HEADER_BYTES = 27
_LONGEST_OGG_PAGE = _OGG_HEADER_BYTES + 255 + 255 * 255
_OGG_LAST_PAGE = 4
_XING_FRAMES, _XING_BYTES = 1, 2


@dataclass(frozen=True)
class _Chunks:
    """How a format lays out its chunks: a name, a length, the content."""

    first: int
    order: Literal["little", "big"]
    sound: bytes = b"data"
    name_bytes: int = 4
    length_bytes: int = 4
    alignment: int = 2
    counts_header: bool = False


_CHUNKED = {
    b"RIFF": _Chunks(12, "little"),
    b"RIFX": _Chunks(12, "big"),
    b"RF64": _Chunks(12, "little"),
    b"FORM": _Chunks(12, "big", b"SSND"),
    b"caff": _Chunks(8, "big", length_bytes=8, alignment=1),
    b"riff": _Chunks(40, "little", name_bytes=16, length_bytes=8, alignment=8, counts_header=True),
}


def is_truncated(file: BinaryIO) -> bool:
    """False where the header does not tell, as in FLAC, or in an MP3 without a Xing frame."""
    size = file.seek(0, os.SEEK_END)
    head = _read(file, 0, 12)
    if layout := _CHUNKED.get(head[:4]):
        end = _end_of_sound_chunk(file, layout, size)
    elif head.startswith(b"OggS"):
        return _lacks_last_page(_read(file, max(size - _LONGEST_OGG_PAGE, 0), _LONGEST_OGG_PAGE))
    elif head.startswith(b".snd"):
        length = int.from_bytes(head[8:])
        end = 0 if length in _UNKNOWN_LENGTH else int.from_bytes(head[4:8]) + length
    else:
        end = _end_of_mp3(file, head)
    return end > size + 1  # some programs count a pad byte that they do not write


def _read(file: BinaryIO, offset: int, count: int) -> bytes:
    file.seek(offset)
    return file.read(count)


def _end_of_sound_chunk(file: BinaryIO, layout: _Chunks, size: int) -> int:
    offset, header_bytes = layout.first, layout.name_bytes + layout.length_bytes
    long_length = 0
    for _ in range(_MOST_CHUNKS):
        if offset >= size:
            break
        header = _read(file, offset, header_bytes)
        length = int.from_bytes(header[layout.name_bytes :], layout.order)
        offset += 0 if layout.counts_header else header_bytes
        if header.startswith(b"ds64"):  # RF64 keeps the sound's length here
            long_length = int.from_bytes(_read(file, offset + 8, 8), "little")
        elif header.startswith(layout.sound):
            if layout.length_bytes == 4 and length in _UNKNOWN_LENGTH:
                length = long_length
            return offset + length if length < _ENDLESS else 0
        offset += length + -length % layout.alignment
    return 0


def _lacks_last_page(tail: bytes) -> bool:
    """Whether no whole page in an Ogg file's last bytes is marked as the end of the stream."""
    for match in re.finditer(b"OggS\0", tail):
        page = tail[match.start() :]
        if len(page) >= _OGG_HEADER_BYTES and page[5] & _OGG_LAST_PAGE:
            content = _OGG_HEADER_BYTES + page[_OGG_HEADER_BYTES - 1]
            if content + sum(page[_OGG_HEADER_BYTES:content]) <= len(page):
                return False
    return True


def _end_of_mp3(file: BinaryIO, head: bytes) -> int:
    start = 0
    if head.startswith(b"ID3"):  # its length has seven bits to a byte
        start = 10 + sum(byte << 7 * (3 - place) for place, byte in enumerate(head[6:10]))
    xing = re.match(rb"(?s)\xff.{12,37}?(?:Xing|Info)...(.)(.{8})", _read(file, start, 64))
    if not xing or not xing[1][0] & _XING_BYTES:
        return start
    # Encoders differ on whether the count includes the tag, so the tag's length is not added.
    return int.from_bytes(xing[2][4:] if xing[1][0] & _XING_FRAMES else xing[2][:4])
