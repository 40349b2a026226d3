"""The recorder, behind a player that has played three seconds."""

import resource
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from crossconv.live import recorder
from crossconv.live.recorder import Recorder, Track
from support.jack_stage import wait_for

RATE = 48000
EXTENSIONS = ["wav", "w64", "rf64", "caf", "aiff", "flac", "ogg", "mp3"]
NOISE = np.random.default_rng(0).uniform(-0.3, 0.3, 4 * RATE)
TONE = 0.3 * np.sin(np.arange(4 * RATE) / 10)


def player_of(sound):
    tape = np.tile(sound[:, np.newaxis], 6)
    return SimpleNamespace(tape=tape, frames=3 * RATE, keep_tape=lambda *_: None)


def recorder_of(path):
    return Recorder(path, [Track(path, RATE)])


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("sound", [NOISE, TONE, TONE * (np.arange(4 * RATE) > RATE)], ids=range(3))
def test_a_file_that_is_never_closed_lacks_at_most_a_second(
    tmp_path, monkeypatch, extension, sound
):
    path, left = tmp_path / f"take.{extension}", tmp_path / f"left.{extension}"
    secure = recorder.secure

    def secure_and_copy(*files):
        secure(*files)
        if not left.exists():
            shutil.copy(path, left)

    monkeypatch.setattr(recorder, "secure", secure_and_copy)
    with recorder_of(path) as take:
        take.follow(player_of(sound))
    whole, kept = (soundfile.read(file)[0] for file in (path, left))
    assert (take.failure, len(whole)) == ("", 3 * RATE)
    assert len(kept) >= 2.25 * RATE  # the recorder may be a quarter of a second behind
    if extension != "mp3":  # whose encoder states its delay only when it closes
        np.testing.assert_array_equal(kept, whole[: len(kept)])


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_full_disk_is_told_and_the_beginning_is_kept(tmp_path, monkeypatch, extension):
    player, secure = player_of(NOISE), recorder.secure
    player.frames = RATE // 2

    def secure_and_play_on(*files):
        secure(*files)
        player.frames = 3 * RATE

    monkeypatch.setattr(recorder, "secure", secure_and_play_on)
    path = tmp_path / f"take.{extension}"
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(
        resource.RLIMIT_FSIZE, (2**16 if extension in {"ogg", "mp3"} else 2**18, limits[1])
    )
    try:
        with recorder_of(path) as take:
            take.follow(player)
            wait_for(lambda: take.failure)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "the disk is full" in take.failure
    assert len(soundfile.read(path)[0]) > 0.4 * RATE


def test_a_deleted_file_is_told(tmp_path):
    with recorder_of(tmp_path / "take.wav") as take:
        take.path.unlink()
        take.follow(player_of(TONE))
        assert "deleted" in wait_for(lambda: take.failure)
