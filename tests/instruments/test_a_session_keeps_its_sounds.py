"""Takes, slots and frozen sound, with the test in Cabbage's place: it saves and sets channels."""

import shutil
import time
from contextlib import ExitStack

import numpy as np
import pytest
import soundfile

from crossconv.harness import Performance
from support.jack_stage import wait_for
from support.playing import RATE, instrument, level_db, strongest_hz

PLAIN = {"length_seconds": 0.3, "whiten": 0, "auto_level": 0}
# What else is set, the channel of the sound, and the switch that then holds it.
CONVOLVERS = {
    "liveconvolver": ({"transients_2": 0}, "kept_take", None),
    "dynconvolver": ({}, "kept_take", "hold"),
    "tvconvolver": ({"fill_pauses": 0}, "kept_freeze_2", "freeze_2"),
}
every_convolver = pytest.mark.parametrize("name", CONVOLVERS)


class Plugin:
    """With a folder it waits for its files. Without, it believes that it is in Cabbage."""

    def __init__(self, name, folder=None, rate=RATE):
        self.name, self.rate = name, rate
        played = instrument(name)
        values = played.channel_values(PLAIN | CONVOLVERS[name][0])
        if folder:
            values |= {"sounds_folder": str(folder), "offline": 1}
        else:
            values |= {"CSD_PATH": "."}
        header = dict.fromkeys(["ksmps", "input_channels", "output_channels", "zero_dbfs"])
        self.csound = Performance(played.orchestra(), sample_rate=rate, controls=values, **header)
        self.play(0.01)

    def play(self, seconds, click=0, hz=0):
        """A click into input 1, and a tone into input 2."""
        block = np.zeros((32 * round(seconds * self.rate / 32), 4))
        block[32, 0] = click
        block[:, 1] = 0.1 * np.sin(2 * np.pi * hz * np.arange(len(block)) / self.rate)
        return self.csound.process(block).mean(axis=1)

    def press(self, button, **controls):
        for control, value in (controls | {button: 1}).items():
            self.csound.set_control(control, value)
        self.play(0.01)
        self.csound.set_control(button, 0)

    def record(self, hz, then_seconds=0.6):
        if switch := CONVOLVERS[self.name][2]:
            self.play(0.5, hz=hz)
            self.csound.set_control(switch, 1)
        else:
            self.csound.set_control("record", 1)
            self.play(0.3, hz=hz)
            self.csound.set_control("record", 0)
        self.play(then_seconds)

    def save(self):
        return {key: self.csound.get_text(key) for key in instrument(self.name).kept_channels}

    def restore(self, texts, mark="-1"):
        for channel, text in (texts | {"window_restored": mark}).items():
            self.csound.set_control(channel, text)

    def heard_hz(self, other_hz=0):
        """What a click sounds like, at once."""
        output = self.play(0.25, click=0.5, hz=other_hz)
        assert level_db(output) > -70
        return strongest_hz(output) * self.rate / RATE


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    with ExitStack() as stack:

        def started(name, folder=tmp_path, **options):
            plugin = Plugin(name, folder, **options)
            stack.enter_context(plugin.csound)
            return plugin

        yield started


def saved_with(plugin, hz):
    plugin.record(hz)
    return plugin.save()


@every_convolver
@pytest.mark.parametrize("rate", [RATE, 32000])
def test_the_sound_is_back_at_once_and_stays_held(start, name, rate, tmp_path):
    saved = saved_with(start(name), 700)
    _, channel, switch = CONVOLVERS[name]
    samples, file_rate = soundfile.read(tmp_path / f"{saved[channel]}.wav")
    assert (file_rate, strongest_hz(samples)) == (RATE, pytest.approx(700, abs=5))

    later = start(name, rate=rate)
    later.restore(saved)
    assert later.heard_hz() == pytest.approx(700, abs=10)
    later.play(1, hz=1500)
    assert later.heard_hz(other_hz=1500) == pytest.approx(700, abs=10)
    assert later.save() == saved
    assert not switch or later.csound.get_control(switch) == 1


def test_a_restored_take_sounds_as_before_and_the_slots_keep_their_places(start):
    first = start("liveconvolver")
    for slot in (1, 2, 4):
        first.record(300 * slot, 0.1)
        first.press("store", slot=slot)
    saved = saved_with(first, 2000)
    assert saved["kept_slot_3"] == "" and len(set(saved.values())) == 5

    later = start("liveconvolver")
    later.restore(saved)
    before, after = (plugin.play(0.5, click=0.5) for plugin in (first, later))
    assert np.corrcoef(before, after)[0, 1] > 0.999
    for slot in (1, 2, 4):
        later.press("recall", slot=slot)
        assert later.heard_hz() == pytest.approx(300 * slot, abs=10)
        later.play(0.3)


def test_the_take_wins_over_the_file_that_was_loaded_before_it(start, tmp_path):
    soundfile.write(tmp_path / "file.wav", 0.1 * np.sin(np.arange(5000)), RATE)
    saved = saved_with(start("liveconvolver"), 700)
    later = start("liveconvolver")
    later.restore(saved | {"load_file": str(tmp_path / "file.wav")})
    assert later.heard_hz() == pytest.approx(700, abs=10)


@every_convolver
def test_panic_empties_the_session_too(start, name):
    plugin, channel = start(name), CONVOLVERS[name][1]
    assert saved_with(plugin, 700)[channel]
    plugin.press("panic")
    plugin.play(0.3)
    assert plugin.save()[channel] == ""


def test_a_preset_brings_no_sound(start):
    plugin = start("liveconvolver")
    older, newer = saved_with(plugin, 700), saved_with(plugin, 1100)
    plugin.restore(older, mark="")
    assert plugin.heard_hz() == pytest.approx(1100, abs=10)
    assert plugin.save() == newer


@pytest.mark.parametrize("damage", [lambda path: path.unlink(), lambda path: path.write_text("no")])
def test_a_lost_file_is_named_and_stays_in_the_session(start, damage, tmp_path):
    saved = saved_with(start("tvconvolver"), 700)
    damage(tmp_path / f"{saved['kept_freeze_2']}.wav")
    later = start("tvconvolver")
    later.restore(saved)
    later.play(0.1)
    assert saved["kept_freeze_2"] in later.csound.get_text("message")
    assert later.save() == saved


def test_a_name_cannot_be_a_path(start, tmp_path):
    saved = saved_with(start("liveconvolver"), 700)
    shutil.copy(tmp_path / f"{saved['kept_take']}.wav", tmp_path / "other.wav")
    later = start("liveconvolver", tmp_path / "inner")
    (tmp_path / "inner").mkdir()
    later.restore({"kept_take": "../other"})
    assert level_db(later.play(0.2, click=0.5)) < -100


def test_a_folder_that_cannot_be_written_is_named(start, tmp_path):
    (tmp_path / "file").touch()
    plugin = start("liveconvolver", tmp_path / "file")
    assert saved_with(plugin, 700)["kept_take"] == ""
    assert f"cannot write {tmp_path}/file" in plugin.csound.get_text("message")


def test_a_plugin_shelves_only_what_has_stood_and_waits_for_it(start, tmp_path):
    first = start("liveconvolver", None)
    for hz in (300, 500):
        first.record(hz, 0.2)
    first.record(700, 1)
    saved = first.save()
    first.csound.close()
    [file] = (tmp_path / "data/crossconv/sounds").iterdir()
    assert file.stem == saved["kept_take"]

    later = start("liveconvolver", None)
    later.restore(saved)
    assert later.heard_hz() == pytest.approx(700, abs=10)


def test_the_window_of_a_sleeping_plugin_does_not_spoil_the_session(start):
    plugin = start("liveconvolver", None)
    plugin.record(700, 1)
    recorded, other = plugin.save(), {"kept_take": "sound-0123456789abcdef"}
    assert recorded["kept_take"]
    plugin.csound.set_control("kept_take", other["kept_take"])
    wait_for(lambda: plugin.save() == recorded)

    plugin.restore(other)
    time.sleep(0.3)
    plugin.csound.set_control("kept_take", "")
    wait_for(lambda: plugin.save() == recorded | other)
