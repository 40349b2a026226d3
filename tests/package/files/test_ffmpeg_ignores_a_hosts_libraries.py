"""A host such as Ardour points the loader at its own libraries, which ffmpeg must not get."""

import subprocess
import sys

import pytest

from support.odd_sounds import by_ffmpeg
from support.reverb_opcode import CONVOLUTION, click, reverb
from support.small_rooms import small_room


@pytest.mark.skipif(sys.platform != "linux", reason="other systems have other loaders")
def test_an_m4a_room_is_read(tmp_path, monkeypatch):
    room = by_ffmpeg(small_room(), tmp_path / "room.m4a")
    (tmp_path / "libm.so.6").write_bytes(b"not the system's")
    monkeypatch.setenv("LD_LIBRARY_PATH", str(tmp_path))
    assert subprocess.run(["ffmpeg", "-version"], capture_output=True, check=False).returncode != 0
    assert reverb(room, click(0.1), mode=CONVOLUTION).any()
