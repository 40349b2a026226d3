"""Its disk may only be unplugged, and the project may be saved meanwhile."""

import shutil

import numpy as np
import pytest

from support.playing import RATE, instrument
from support.small_rooms import small_room

pytestmark = pytest.mark.parametrize(
    ("name", "control", "again"),
    [
        ("hybridverb", "room_file", "reload"),
        ("mimic", "source_file", "analyse"),
        ("liveconvolver", "load_file", "reload"),
    ],
)


def play(performance, **controls):
    for channel, value in controls.items():
        performance.set_control(channel, value)
    performance.process(np.zeros((4800, performance.input_channels)))


def test_the_name_stays_and_the_file_plays_once_it_is_back(name, control, again, tmp_path):
    away = str(tmp_path / "away.wav")
    with instrument(name).start(RATE, offline=True) as performance:
        play(performance)
        play(performance, **{control: away, "window_restored": "-1"})
        play(performance)
        assert performance.get_text(control) == away
        assert performance.messages.count("away.wav") == 1

        shutil.copy(small_room(), away)
        play(performance, **{again: 1})
        play(performance, **{again: 0})
        assert "exist" not in performance.get_text("message")
        play(performance, **{control: str(tmp_path / "mistyped.wav")})
        assert performance.get_text(control) == away
