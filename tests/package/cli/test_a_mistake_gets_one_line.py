"""A mistake gets one line and a failing status, and every file stays as it was."""

import errno
import os
import resource
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import soundfile
from matplotlib.figure import Figure

from crossconv.cli import main
from crossconv.errors import InputError
from crossconv.files.audio_writer import audio_output
from support.signals import noise

RATE = 8000
RENDER = "render liveconvolver a.wav room.wav"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    soundfile.write("a.wav", noise(RATE, seed=1) / 10, RATE)
    soundfile.write("room.wav", noise(RATE, seed=2) * np.exp(-np.arange(RATE) / 600) / 5, RATE)
    for name in ("old.wav", "old.png", "old.csv"):
        Path(name).write_text("an earlier result")
    Path("late.csv").write_text("1e9, dry, 1")
    Path("folder.wav").mkdir()
    Path("soft.wav").symlink_to("a.wav")
    Path("soft.png").symlink_to("room.wav")
    Path("twin.png").symlink_to("old.wav")
    Path("hard.wav").hardlink_to("a.wav")


def contents():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


def assert_refused(command, cause, capfd):
    before = contents()
    try:
        status = main(command.split())
    except SystemExit as usage:
        status = usage.code
    assert status in (1, 2)
    (line,) = capfd.readouterr().err.splitlines()
    assert cause in line
    assert contents() == before


@contextmanager
def disk_holding(size_bytes):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size_bytes, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("rendre", "did you mean 'render'"),
        ("--verison", "did you mean '--version'"),
        ("controls mimik", "did you mean 'mimic'"),
        ("bench --only memroy", "did you mean 'memory'"),
        ("bench -o a.wav", "cannot make the folder a.wav"),
        ("room room.wav --tail comb", "did you mean 'combs'"),
        ("room room.wav --plot soft.png", "also an input"),
        ("room room.wav --channel left", "expected a whole number"),
        ("onsets a.wav room.wav", "one argument too many"),
        ("onsets a.wav --low-threshold -40,5", "use a decimal point: -40.5"),
        ("partials a.wav -o hard.wav", "also an input"),
        ("render laivconv a.wav -o old.wav", "takes 2 files"),
        (f"{RENDER} -o old.wav --plto x.png", "did you mean '--plot'"),
        (f"{RENDER} -o old.wav --preset Defualt", "did you mean 'Default'"),
        (f"{RENDER} -o old.wav --set drry=1", "did you mean 'dry'"),
        (f"{RENDER} -o old.wav --set dry=nan", "from 0 to 1, not nan"),
        (f"{RENDER} -o old.wav --set dry=0,5", "use a decimal point: 0.5"),
        (f"{RENDER} -o old.wav --changes late.csv", "within 24 hours"),
        (f"{RENDER} -o soft.wav", "also an input"),
        (f"{RENDER} -o hard.wav", "also an input"),
        (f"{RENDER} -o folder.wav", "it is a folder"),
        (f"{RENDER} -o absent/out.wav", "the folder absent does not exist"),
        (f"{RENDER} -o out", "needs an extension"),
        (f"{RENDER} -o out.flac --format float", "cannot hold"),
        (f"{RENDER} -o old.wav --plot soft.png", "also an input"),
        (f"{RENDER} -o old.wav --plot twin.png", "also the plot"),
        (f"{RENDER} -o old.wav --plot absent/plot.png", "does not exist"),
        (f"{RENDER} -o new.wav --set save_file=new.wav", "is also -o"),
        (f"{RENDER} -o old.wav --set save_file=~nobody-here/take.wav", "does not exist"),
    ],
)
def test_the_cause_is_named(command, cause, capfd):
    assert_refused(command, cause, capfd)


def test_a_folder_that_may_not_be_written(monkeypatch, capfd):
    def refuse(*_, **__):  # permissions would not stop root
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))

    monkeypatch.setattr(Path, "mkdir", refuse)
    assert_refused(f"{RENDER} -o old.wav", "cannot write old.wav: Permission denied", capfd)


@pytest.mark.parametrize("command", [f"{RENDER} -o old.wav", "partials a.wav -o old.csv"])
def test_a_disk_that_fills(command, capsys):
    with disk_holding(5000):
        assert_refused(command, "cannot write old.", capsys)


def test_a_plot_that_fills_the_disk_replaces_no_output(monkeypatch, capsys):
    monkeypatch.setattr(Figure, "savefig", lambda _, file, **__: file.write(bytes(2**21)))
    with disk_holding(2**20):
        assert_refused(f"{RENDER} -o old.wav --plot old.png", "cannot write old.png", capsys)


@pytest.mark.parametrize("name", ["x.wav", "x.aiff", "x.caf", "x.flac", "x.ogg", "x.mp3"])
def test_a_disk_that_lacks_room_for_the_last_bytes(name):
    def write():
        with audio_output(Path(name), [noise(RATE, seed=1)[:, np.newaxis] / 10], RATE):
            pass

    write()
    before = contents()
    with disk_holding(len(before[Path(name)]) - 10), pytest.raises(InputError, match=name):
        write()
    assert contents() == before
