"""Every way in which a command reads a sound file, each giving its result as an array."""

import contextlib
import io
import re
from pathlib import Path

import numpy as np
import soundfile

from crossconv.cli import main
from support.partials_files import read_points

RATE = 16000
_SHORT = ["--set", "length_seconds=0.05"]
# "{}" is the file. The last four are read again by an opcode.
COMMANDS = {
    "laivconv": ["render", "laivconv", *_SHORT, "--", "{}", "partner.wav"],
    "tvconvolver": ["render", "tvconvolver", "--", "partner.wav", "{}"],
    "dynconvolver": ["render", "dynconvolver", "--", "partner.wav", "{}"],
    "liveconvolver": ["render", "liveconvolver", "--", "partner.wav", "{}"],
    "hybridverb's sound": ["render", "hybridverb", "--", "{}", "partner.wav"],
    "onsets": ["onsets", "--", "{}"],
    "room": ["room", "--", "{}"],
    "load_file": ["render", "liveconvolver", "--set", "load_file={}", "partner.wav", "partner.wav"],
    "hybridverb's room": ["render", "hybridverb", "--", "partner.wav", "{}"],
    "mimic": ["render", "mimic", "--", "{}"],
    "partials": ["partials", "-q", "-o", "out.csv", "--", "{}"],
}


def burst(seed=0, seconds=0.2):
    """Decaying noise that serves as a sound and as a room, and is exact in 8 bits."""
    frames = round(seconds * RATE)
    samples = np.random.default_rng(seed).uniform(-0.9, 0.9, frames) * np.logspace(0, -2, frames)
    return np.round(samples * 128) / 128


def write(path, samples, file_format="WAV", subtype=None, rate=RATE):
    """Under any name, whatever its extension."""
    content = io.BytesIO()
    soundfile.write(content, samples, rate, subtype, format=file_format)
    Path(path).write_bytes(content.getvalue())
    return path


def run(command, path, *options):
    """The exit status. The command works in the current folder."""
    write("partner.wav", burst(1))
    words = [word.replace("{}", str(path)) for word in COMMANDS[command]]
    if words[0] == "render":
        words[1:1] = ["-q", "-o", "out.wav", *options]
    return main(words)


def result(command, path, *options):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        assert run(command, path, *options) == 0
    if command == "partials":
        values = read_points("out.csv")["amplitude"]
    elif COMMANDS[command][0] == "render":
        values = soundfile.read("out.wav")[0]
    else:
        values = np.array(re.findall(r"-?\d+\.\d+", printed.getvalue()), dtype=float)
    assert values.size
    return values
