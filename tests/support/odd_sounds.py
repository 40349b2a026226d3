"""Sound files as recorders, pipes and `cat` leave them."""

import io
import struct
import subprocess
from pathlib import Path

import soundfile

from support.sound_commands import RATE

ID3 = b"ID3\3\0\0\0\0\1\0" + bytes(128)
ID3_V1 = b"TAG" + b"x" * 125
LYRICS = b"LYRICSBEGIN" + b"x" * 89 + b"000100LYRICS200"
APE = b"x" * 68 + b"APETAGEX" + struct.pack("<4I8x", 1000, 100, 1, 0)  # version 1 has no header


def encoded(samples, file_format, subtype=None, rate=RATE):
    content = io.BytesIO()
    soundfile.write(content, samples, rate, subtype, format=file_format)
    return content.getvalue()


def decoded(content):
    return soundfile.read(io.BytesIO(content))[0]


def without_xing(mp3):
    """The Xing frame is nearly empty, so the next two bytes like its first start the sound."""
    return mp3[mp3.index(mp3[:2], 4) :]


def with_length(content, length):
    """A file whose header states this length of its samples."""
    mark, distance, width, order = {
        b"RIFF": (b"data", 4, 4, "little"),
        b"RF64": (b"ds64", 16, 8, "little"),
        b"riff": (b"data", 16, 8, "little"),
        b"FORM": (b"SSND", 4, 4, "big"),
        b"caff": (b"data", 4, 8, "big"),
        b".snd": (b".snd", 8, 4, "big"),
        b"fLaC": (b"fLaC", 22, 4, "big"),
    }[content[:4]]
    at = content.index(mark) + distance
    return content[:at] + (length % 256**width).to_bytes(width, order) + content[at + width :]


def by_ffmpeg(source, name, *options):
    subprocess.run(["ffmpeg", "-nostdin", "-v", "error", "-i", source, *options, name], check=True)
    return Path(name)
