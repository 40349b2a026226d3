"""A smoke test of the commands, which `make test-floors` runs on the oldest packages."""

from pathlib import Path

import numpy as np
import soundfile

from crossconv.cli import main
from support.playing import RATE, tone
from support.small_rooms import small_room


def test_each_writes_its_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    soundfile.write("tone.flac", tone(440, 0.5), 2 * RATE)
    Path("c.csv").write_text("0,1;dry;0,5\r\n", encoding="utf-16")
    room = str(small_room())
    render = ["render", "hybridverb", "tone.flac", room, "--changes=c.csv", "--plot=a.png"]

    assert main([*render, "-o", "a.mp3"]) == 0
    assert main(["convolve", "tone.flac", room, "-o", "b.wav"]) == 0
    assert main(["room", room]) == 0

    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    for name in ("a.mp3", "b.wav"):
        assert np.abs(soundfile.read(name)[0]).max() > 0.01
