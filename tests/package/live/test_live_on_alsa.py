"""`crossconv live` on an ALSA card made of two files, which runs as fast as it can."""

import numpy as np
import pytest
import soundfile

from crossconv.cli import main
from support.small_rooms import small_room
from support.small_sources import steady_tone

RATE = 48000
FULL_SCALE = 2**31


@pytest.fixture
def play(tmp_path, monkeypatch):
    """Plays 0.3 s with steady levels at the inputs. Gives the status."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("ALSA_CONFIG_PATH", str(tmp_path / "alsa.conf"))
    (tmp_path / "alsa.conf").write_text(
        'pcm.mics { type file slave.pcm { type null } file "copy.raw" infile "in.raw" }\n'
        'pcm.speakers { type file slave.pcm { type null } file "out.raw" }\n'
    )

    def run(*arguments, levels=(0.1, 0.2)):
        (np.tile(levels, RATE) * FULL_SCALE).astype(np.int32).tofile("in.raw")
        card = ["--driver", "alsa", "--input", "mics", "--output", "speakers", "--midi", "none"]
        if "--output" in arguments:
            card[4:6] = []
        return main(["live", *arguments, *card, "--duration", "0.3"])

    return run


@pytest.mark.parametrize(
    ("instrument", "levels", "settings", "expected"),
    [
        ("laivconv", [0.1, 0.2], [], 0.3),
        ("liveconvolver", [0.1, 0.0], [], 0.1),
        ("dynconvolver", [0.1, 0.0], [], 0.1),
        ("tvconvolver", [0.1], ["--input-channels", "1"], 0.1),
        ("tvconvolver", [0.1, 0.1, 0.4, 0.2], ["--set", "sidechain=on"], 0.4),
        ("tvconvolver", [0.1, 0.3, 0.4, 0.2], ["--set", "stereo=on"], 0.5),
    ],
)
def test_the_inputs_reach_the_card_and_the_take(play, instrument, levels, settings, expected):
    dry_only = ["--set", "dry=1", "--set", "wet=0", "--record", "take.wav"]
    assert play(instrument, *settings, *dry_only, levels=levels) == 0
    take, _ = soundfile.read("take.wav")
    played = np.fromfile("out.raw", np.int32).reshape(-1, 2) / FULL_SCALE
    assert len(take) == 0.3 * RATE
    np.testing.assert_allclose(played[: len(take)], take, atol=1e-7)
    assert not played[len(take) :].any()
    fade = np.linspace(expected, 0, RATE // 20 + 1)
    np.testing.assert_allclose(take[-len(fade) :, 0], fade, atol=1e-5)


def test_a_concert_on_a_card_replays(play):
    settings = ["--then", "laivconv", "--set", "dry=0.5", "--set", "laivconv.dry=1"]
    assert play("tvconvolver", *settings, "--record-concert", "night", levels=(0.125, -0.25)) == 0
    assert main(["replay", "night", "-o", "again.wav"]) == 0
    inputs, heard = (soundfile.read(f"night/{name}.wav")[0] for name in ("input", "output"))
    assert (inputs == (0.125, -0.25)).all()
    assert heard.any()
    np.testing.assert_array_equal(soundfile.read("again.wav")[0], heard)


def test_the_users_options_file_changes_nothing(play, tmp_path):
    assert play("laivconv", "--set", "dry=1") == 0
    expected = (tmp_path / "out.raw").read_bytes()
    (tmp_path / "out.raw").unlink()
    (tmp_path / ".csound6rc").write_text("-+rtaudio=null -odac -iadc --realtime -b4096 -s\n")
    assert play("laivconv", "--set", "dry=1") == 0
    assert (tmp_path / "out.raw").read_bytes() == expected


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (
            ["laivconv", "--output", "speakers -omine.wav"],
            "Cannot open device 'speakers -omine.wav'",
        ),
        (["laivconv", "--record", "alsa.conf"], "extension"),
        (["laivconv", "--record", small_room()], "replaces no file"),
        (["laivconv", "--set", "dry=2"], "dry must be a number"),
        (["laivconv", steady_tone()], "takes no FILE"),
        (["laivconv", "--record-concert", "."], "needs a new or empty folder"),
        (["mimic", "missing.wav"], "missing.wav"),
    ],
    ids=range(7),
)
def test_a_mistake_gets_one_line_and_leaves_no_file(play, tmp_path, capfd, arguments, cause):
    assert play(*arguments) == 1
    (line,) = capfd.readouterr().err.splitlines()
    assert cause in line
    assert not list(tmp_path.glob("*.wav"))
