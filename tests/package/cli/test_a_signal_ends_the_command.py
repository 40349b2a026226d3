"""A signal or a closed pipe ends the command with one line, whatever it is doing."""

import os
import signal
import subprocess
import sys

import pytest
import soundfile

from support.signals import noise

RATE = 8000
# Each sends the signal at one moment, from which the main thread never comes back.
PROGRAM = """
import ctypes, os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it

def signal_and_stay_in_c(*_):
    os.kill(os.getpid(), {sign})
    while True:
        ctypes.CDLL(None).pause()

{moment}
from crossconv.cli import main
sys.exit(main())
"""
IMPORTING = """
sys.addaudithook(
    lambda event, what: event == "import" and what[0] == "numpy" and signal_and_stay_in_c()
)
"""
PERFORMING = """
from crossconv.harness import Performance
Performance.process = signal_and_stay_in_c
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    soundfile.write("a.wav", noise(RATE, seed=1) / 10, RATE)


def run(*words, **settings):
    return subprocess.run(
        [sys.executable, *words],
        stderr=subprocess.PIPE,
        text=True,
        timeout=60,
        check=False,
        **settings,
    )


@pytest.mark.parametrize(
    ("moment", "command", "sign", "word"),
    [
        (IMPORTING, "render mimic a.wav", signal.SIGINT, "interrupted"),
        (PERFORMING, "render laivconv a.wav a.wav", signal.SIGTERM, "terminated"),
        (PERFORMING, "partials a.wav", signal.SIGINT, "interrupted"),
    ],
    ids=["imports", "render", "analysis"],
)
def test_the_old_output_stays_and_no_scratch_file(moment, command, sign, word, tmp_path):
    old = tmp_path / ("old.csv" if command.startswith("partials") else "old.wav")
    old.write_text("an earlier take")
    program = PROGRAM.format(moment=moment, sign=int(sign))
    finished = run("-c", program, *command.split(), "-o", old.name)
    assert (finished.returncode, finished.stderr) == (128 + sign, f"crossconv: {word}\n")
    assert old.read_text() == "an earlier take"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.wav", old.name]


def test_a_closed_pipe_is_named_once(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    reader, writer = os.pipe()
    os.close(reader)
    finished = run("-m", "crossconv", "plugin-dir", stdout=writer)
    os.close(writer)
    assert finished.returncode == 1
    assert finished.stderr == "crossconv: stopped, as the pipe was closed\n"
