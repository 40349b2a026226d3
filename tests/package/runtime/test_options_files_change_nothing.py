"""The user's .csound6rc is for the csound command, wherever Csound would find it."""

import numpy as np
import pytest

from crossconv.core.locations import default_major
from crossconv.harness import run

OPTIONS_FILE = f".csound{default_major()}rc"
ORCHESTRA = "instr 1\nout inch:a(1) * linseg:a(0, 0.01, 1)\nendin"


@pytest.mark.parametrize("place", [f"home/{OPTIONS_FILE}", f"work/{OPTIONS_FILE}", "named"])
@pytest.mark.parametrize(
    "options",
    [
        "-+rtaudio=null -odac -iadc",
        "--realtime",
        "-o stray.wav",
        "-b64 -B128",
        "-r 22050 -k 2205",
        "--limiter=0.1",
        "-t 1000 -j2 -m231",
        "--syntax-check-only",
        "--no-such-option",
    ],
)
def test_the_sound_and_the_messages_stay_the_same(tmp_path, monkeypatch, place, options):
    for folder in ("home", "work"):
        (tmp_path / folder).mkdir()
    monkeypatch.chdir(tmp_path / "work")
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv(
        f"CSOUND{default_major()}RC", str(tmp_path / "named") if place == "named" else ""
    )
    sound = np.random.default_rng(0).uniform(-1, 1, 10000)
    expected = run(ORCHESTRA, [sound]).audio
    (tmp_path / place).write_text(options + "\n")
    result = run(ORCHESTRA, [sound])
    assert expected.any()
    np.testing.assert_array_equal(result.audio, expected)
    assert "Reading options" not in result.messages
    assert not list(tmp_path.rglob("*.wav"))
