"""Only a new take, a load or Panic replaces a take, and Undo brings back the one before."""

import numpy as np
import pytest
import soundfile

from support.playing import RATE, instrument, level_db, strongest_hz, tone

PLAIN = {"length_seconds": 0.3, "whiten": 0, "auto_level": 0}
# What else is set, and the switch that keeps a take.
CONVOLVERS = {
    "liveconvolver": ({"transients_2": 0}, None),
    "dynconvolver": ({}, "hold"),
    "tvconvolver": ({"fill_pauses": 0}, "freeze_2"),
}
every_convolver = pytest.mark.parametrize("name", CONVOLVERS)


class Player:
    def __init__(self, name, **controls):
        own, self.switch = CONVOLVERS[name]
        self.csound = instrument(name).start(RATE, PLAIN | own | controls, offline=True)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.csound.close()

    def play(self, seconds, click=0, hz=0):
        block = np.zeros((32 * round(seconds * RATE / 32), 4))
        block[32, 0] = click
        block[:, 1] = 0.1 * np.sin(2 * np.pi * hz * np.arange(len(block)) / RATE)
        return self.csound.process(block).mean(axis=1)

    def set(self, control, value, seconds=0.01, **sound):
        self.csound.set_control(control, value)
        self.play(seconds, **sound)

    def press(self, button, seconds=0.01, **sound):
        self.set(button, 1, seconds, **sound)
        self.set(button, 0, 0.6)

    def record(self, hz):
        if not self.switch:
            return self.press("record", 0.3, hz=hz)
        self.set(self.switch, 0, 0.29, hz=hz)
        self.set(self.switch, 1, 0.6)

    def heard_hz(self):
        output = self.play(0.6, click=0.5)
        return round(strongest_hz(output), -2) if level_db(output) > -70 else None

    @property
    def line(self):
        return self.csound.get_text("message")

    @property
    def file(self):
        return self.csound.get_text("load_file")


@pytest.fixture
def file(tmp_path):
    soundfile.write(tmp_path / "file.wav", tone(1500, 0.3), RATE)
    return str(tmp_path / "file.wav")


@every_convolver
def test_undo_brings_back_the_take_before(name):
    with Player(name) as player:
        player.press("undo")
        assert player.heard_hz() is None
        for hz in (400, 700, 1100):
            player.record(hz)
        heard = []
        for _ in range(3):
            heard.append(player.heard_hz())
            player.press("undo")
    assert heard == [1100, 700, 1100]


@every_convolver
def test_undo_brings_it_back_after_panic_and_it_stays(name):
    with Player(name) as player:
        player.record(700)
        player.press("panic")
        assert player.heard_hz() is None
        player.press("undo")
        player.play(1, hz=2000)
        player.play(1)
        assert player.heard_hz() == 700


def test_undo_brings_back_both_freezes_after_panic_and_else_only_the_last():
    with Player("tvconvolver") as player:
        player.play(0.3, click=0.5, hz=700)

        def frozen():
            return [player.csound.get_control(f"freeze_{number}") for number in (1, 2)]

        player.set("freeze_1", 1)
        player.set("freeze_2", 1)
        player.press("panic")
        player.press("undo")
        assert frozen() == [1, 1]
        player.set("freeze_1", 0)
        player.set("freeze_2", 0)
        player.press("undo")
        assert frozen() == [0, 1]


def test_record_in_a_pause_leaves_the_take():
    with Player("liveconvolver") as player:
        player.record(700)
        player.press("record", 0.2)
        assert (player.heard_hz(), "was silent" in player.line) == (700, True)


def test_record_in_a_pause_still_takes_what_it_looks_back_to():
    with Player("liveconvolver", lookback_seconds=0.5) as player:
        player.record(700)
        player.play(0.2, hz=1100)
        player.play(0.1)
        player.press("record")
        assert player.heard_hz() == 1100


def test_a_silent_or_missing_file_changes_nothing(file, tmp_path):
    soundfile.write(tmp_path / "silent.wav", np.zeros(4000), RATE)
    with Player("liveconvolver", load_file=file) as player:
        player.play(0.1)
        for name in ("silent.wav", "missing.wav"):
            player.set("load_file", str(tmp_path / name))
            assert name in player.line
            assert (player.heard_hz(), player.file) == (1500, file)


def test_the_button_and_the_line_name_a_file_only_while_it_plays(file):
    with Player("liveconvolver", load_file=file) as player:
        player.play(0.1)
        player.record(700)
        assert (player.heard_hz(), player.file, player.line) == (700, "", "A new take plays.")
        player.set("load_file", file)
        assert (player.heard_hz(), player.file, "Loaded" in player.line) == (1500, file, True)
        player.press("undo")
        assert (player.heard_hz(), player.file) == (700, "")


def test_a_full_slot_is_lit():
    with Player("liveconvolver", slot=3) as player:
        player.record(700)
        player.press("store")
        assert [player.csound.get_control(f"slot_light_{n}") for n in (1, 2, 3, 4)] == [0, 0, 1, 0]
