"""What the manual tells the user to type works."""

import os
import re
import shlex
import subprocess
import sys

import numpy as np
import pytest
import soundfile

from crossconv import Instrument
from crossconv.cli import _COMMANDS, main, options, parsing
from support.manual import DOCS, PAGES, README, ROOT, read, shell_lines, snippets
from support.recordings import recording
from support.synthetic_rooms import decaying_noise

RATE = 22050
NEEDS_NETWORK_OR_SOUND_CARD = ("make ", "pip ", "crossconv live ")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder of a user who has the sounds that the manual names, and an empty home."""
    for name, source in (("drums.wav", "loop_amen.flac"), ("voice.wav", "fox.wav")):
        soundfile.write(tmp_path / name, recording(source, RATE)[0], RATE)
    soundfile.write(tmp_path / "hall.wav", 0.1 * decaying_noise(0.4, 0.6, 0, RATE), RATE, "FLOAT")
    (tmp_path / "home").mkdir()
    for name in list(os.environ):
        if name.startswith(("OPCODE6", "CS_", "CSOUND", "INCDIR", "CROSSCONV_CABBAGE")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def assert_audible_and_unclipped(path):
    audio, rate = soundfile.read(path)
    assert len(audio) > rate
    assert np.sqrt(np.mean(audio**2)) > 0.01
    assert np.abs(audio).max() <= 1


def test_the_readmes_commands_and_orchestra_run(folder):
    (orchestra,) = snippets(README, "csound")
    assert len(orchestra.splitlines()) == 10
    (folder / "duet.orc").write_text(orchestra)
    (folder / ".venv").symlink_to(sys.prefix)
    lines = [
        line for line in shell_lines(README) if not line.startswith(NEEDS_NETWORK_OR_SOUND_CARD)
    ]

    finished = subprocess.run(
        ["bash", "-exc", "\n".join(lines)], capture_output=True, text=True, timeout=120, check=False
    )

    assert finished.returncode == 0, finished.stdout + finished.stderr
    assert_audible_and_unclipped("out.wav")
    assert_audible_and_unclipped("duet.wav")
    assert list((folder / "home").rglob("libcrossconv.*"))
    assert (folder / "plugins/tvconvolver/tvconvolver.csd").is_file()


def test_the_first_duets_renders_run(folder):
    soundfile.write("drums.flac", *soundfile.read("drums.wav"))
    for line in shell_lines(DOCS / "first-duet.md"):
        if line.startswith("echo "):
            subprocess.run(["bash", "-c", line], check=True)
        elif line.startswith("crossconv render"):
            assert main(shlex.split(line)[1:]) == 0

    for name in ("duet.wav", "tight.wav", "frozen.wav"):
        assert_audible_and_unclipped(name)


def test_the_python_pages_snippets_run_in_order(folder):
    names = {}
    for code in snippets(DOCS / "python.md", "python"):
        exec(code, names)

    assert_audible_and_unclipped("out.wav")
    assert names["duet"].any()
    assert len(np.concatenate(names["blocks"])) == len(names["in_hall"]) == len(names["drums"])
    assert len(names["seconds"]) > 4
    assert names["octaves"][1000].t30_seconds == pytest.approx(0.4, rel=0.2)
    assert names["saved"].seconds == pytest.approx(2)
    assert names["stereo"].shape[1] == 2
    assert names["stereo"].any()
    assert names["result"].audio.any()


def test_every_crossconv_command_on_any_page_has_real_options_controls_and_presets():
    lines = [line for page in [README, *PAGES] for line in shell_lines(page)]
    commands = [line.partition(" > ")[0] for line in lines if line.startswith("crossconv ")]
    assert len(commands) > 20
    for command in commands:
        arguments = parsing.parse(shlex.split(command, comments=True)[1:], _COMMANDS)
        if arguments.command in ("render", "live") and arguments.instrument:
            instrument = Instrument(arguments.instrument).then(*getattr(arguments, "then", ()))
            instrument.channel_values(options.chosen_settings(instrument, arguments))


def test_every_make_target_on_any_page_exists():
    text = "\n".join(read(page) for page in [README, *PAGES])
    named = set(re.findall(r"(?:`|^ *)make ([\w-]+)", text, re.MULTILINE))
    rules = "\n".join(map(read, [ROOT / "Makefile", *ROOT.glob("[pt]*/**/*.mk")]))
    targets = set(re.findall(r"^([\w-]+):", rules, re.MULTILINE))
    assert {"demo", "test"} <= named <= targets
