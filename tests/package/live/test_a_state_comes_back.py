"""`--state` on a real JACK server, and its file."""

import json
import re
import shutil
import tracemalloc
import zipfile
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pytest
import soundfile

from crossconv import InputError, Instrument, Live
from crossconv.live.state_file import read_state
from support.jack_stage import BAND_PORTS, RATE, Band, Server, live, playing, tones, wait_for
from support.small_rooms import small_room

# Written by `crossconv live liveconvolver`: 700 Hz as the take, and 1100 Hz in slot 2.
SAMPLE = Path(__file__).parents[2] / "data/states/version-1.state"
FROZEN = {"length_seconds": 0.2, "whiten": 0, "fill_pauses": 0}


def heard_hz(band):
    """What a burst of noise into input 1 comes out as."""
    burst = np.random.default_rng(0).normal(0, 0.1, RATE // 3)
    wait_for(band.has_played_all)
    first = len(band.heard())
    band.play(burst, 0 * burst)
    wait_for(band.has_played_all)
    heard = band.heard()[first:]
    assert np.abs(heard).max() > 0.003
    return np.abs(np.fft.rfft(heard * np.hanning(len(heard)), 4 * RATE)).argmax() / 4


def freeze(session, band, hz):
    band.play(np.zeros(RATE), tones(hz, seconds=1))
    began = session.seconds
    wait_for(lambda: session.seconds > began + 0.4)
    session["freeze_2"] = 1


def sounds_in(path, name="tvconvolver"):
    return path.exists() and read_state(path, Instrument(name)).sounds


def test_a_freeze_is_saved_at_once_and_the_controls_when_the_rig_fails(server, tmp_path):
    state = tmp_path / "piece.state"
    options = [f"--set={name}={value}" for name, value in FROZEN.items()]
    options += ["--map=freeze_2=cc1", "--map=width=cc2:0:0.8", f"--state={state}", *BAND_PORTS]
    with Server() as failing, ExitStack() as stage:
        band = stage.enter_context(Band(failing))
        with live(failing, tmp_path, "tvconvolver", *options) as command:
            command.wait_for_text("is playing")
            band.play(np.zeros(60 * RATE), tones(700))
            began = len(band.heard())
            wait_for(lambda: len(band.heard()) > began + RATE / 2)
            band.send(0xB0, 1, 127)
            wait_for(lambda: sounds_in(state))
            band.send(0xB0, 2, 127)
            band.send(0xC0, 127)  # its refusal shows that the controller has been heard
            command.wait_for_text("there is no program")
            stage.close()  # a client that loses its server spoils this process's later ones
            failing.stop()
            assert command.finish()[0] == 1

    with Band(server) as band, playing(server, tmp_path, "tvconvolver", state=state) as later:
        assert (later["width"], later["length_seconds"], later["freeze_2"]) == (0.8, 0.2, 1)
        assert heard_hz(band) == pytest.approx(700, abs=10)


def test_save_state_needs_no_state_and_spares_other_files(server, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    with Band(server) as band, playing(server, tmp_path, "tvconvolver", controls=FROZEN) as session:
        freeze(session, band, 700)
        session.save_state("during.state")
        with pytest.raises(InputError, match="another kind of file"):
            session.save_state("notes.txt")
    session.save_state(tmp_path / "after.state")
    assert len(sounds_in(tmp_path / "during.state")) == 1
    assert sounds_in(tmp_path / "during.state") == sounds_in(tmp_path / "after.state")
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_the_first_format_plays_and_a_given_control_wins(server, tmp_path):
    state = shutil.copy(SAMPLE, tmp_path)
    options = {"state": state, "controls": {"width": 0.1}}
    with Band(server) as band, playing(server, tmp_path, "liveconvolver", **options) as session:
        assert (session["width"], session["slot"]) == (0.1, 2)
        assert heard_hz(band) == pytest.approx(700, abs=20)
        session["recall"] = 1
        wait_for(lambda: "Recalled slot 2." in session.lines)
        assert heard_hz(band) == pytest.approx(1100, abs=20)


def test_the_command_keeps_the_room_and_the_menus(server, tmp_path):
    with Band(server):
        for arguments in [(small_room(), "--set", "mode=Combs"), ("--set", "dry=0.25")]:
            common = *BAND_PORTS, "--state", "room.state", "--duration", 0.1
            with live(server, tmp_path, "hybridverb", *arguments, *common) as command:
                assert command.finish() == (0, [])
    controls = read_state(tmp_path / "room.state", Instrument("hybridverb")).controls
    expected = {"room_file": str(small_room()), "mode": "Combs", "auto_mode": "off", "dry": 0.25}
    assert {name: controls[name] for name in expected} == expected


def test_a_kill_loses_no_move_and_no_address_and_a_second_run_is_refused(server, tmp_path):
    state = tmp_path / "set" / "piece.state"
    state.parent.mkdir()
    arguments = ["tvconvolver", "--map=width=cc1", f"--state={state}", "--window", *BAND_PORTS]
    with Band(server) as band:
        with live(server, tmp_path, *arguments) as first:
            first.wait_for_text("is playing")
            second = playing(server, tmp_path, "tvconvolver", state=state)
            with pytest.raises(InputError, match="another run is using"), second:
                pass
            band.send(0xB0, 1, 127)
            stored = Instrument("tvconvolver")
            wait_for(lambda: state.exists() and read_state(state, stored).controls["width"] == 1)
        with playing(server, tmp_path, "tvconvolver", state=state, window=0) as later:
            assert later["width"] == 1
            assert later.window_address == re.search(r"window: (.*)", first.output())[1]
            later.save_state("shared.state")
    assert list(state.parent.iterdir()) == [state]
    assert not state.stat().st_mode & 0o077
    assert not read_state(tmp_path / "shared.state", stored).window


def test_a_take_is_saved_without_a_temporary_folder(server, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    options = {"controls": FROZEN, "state": "piece.state"}
    with Band(server) as band, playing(server, tmp_path, "tvconvolver", **options) as session:
        freeze(session, band, 700)
        wait_for(lambda: sounds_in(tmp_path / "piece.state"))


def test_a_refused_room_is_not_stored_and_a_folder_can_move(server, tmp_path):
    (folder := tmp_path / "set").mkdir()
    room, silence = shutil.copy(small_room(), folder / "room.wav"), tmp_path / "silent.wav"
    soundfile.write(silence, np.zeros(RATE), RATE)
    with Band(server):
        with playing(server, folder, "hybridverb", room, state="s") as session:
            wait_for(lambda: "room.wav" in session.panel.player.text("room_caption_text"))
            session["room_file"] = str(silence)
            wait_for(lambda: session["room_file"] == str(room))
        folder = folder.rename(tmp_path / "moved")
        failing = playing(server, folder, "hybridverb", silence, state="s")
        with pytest.raises(InputError, match="silent"), failing as session:
            session.wait()
        with playing(server, folder, "hybridverb", state="s") as session:
            assert session["room_file"] == str(folder / "room.wav")
        away = (folder / "room.wav").rename(tmp_path / "away.wav")
        with playing(server, folder, "hybridverb", state="s") as session:
            assert "room.wav is missing" in session.lines[0]
        away.rename(folder / "room.wav")
        with playing(server, folder, "hybridverb", state="s") as session:
            assert session["room_file"] == str(folder / "room.wav")


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2])
def test_an_entry_that_lies_about_its_size_is_not_unpacked(tmp_path, method):
    with zipfile.ZipFile(path := tmp_path / "bomb.state", "w", method) as archive:
        archive.writestr("state.json", bytes(20_000_000))
        archive.getinfo("state.json").file_size = 1000
    instrument = Instrument("liveconvolver")
    tracemalloc.start()
    with pytest.raises(InputError, match="damaged"):
        read_state(path, instrument)
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak_bytes < 1_000_000


def with_index(**changes):
    def write(path):
        with zipfile.ZipFile(SAMPLE) as sample, zipfile.ZipFile(path, "w") as changed:
            for name in sample.namelist():
                data = sample.read(name)
                changed.writestr(
                    name, json.dumps(json.loads(data) | changes) if "json" in name else data
                )

    return write


def with_bytes(change):
    return lambda path: path.write_bytes(change(SAMPLE.read_bytes()))


@pytest.mark.parametrize(
    ("write", "cause"),
    [
        (with_bytes(lambda data: b""), "damaged"),
        (with_bytes(lambda data: data[:-100]), "damaged"),
        (with_bytes(lambda data: data[:-2000] + b"flip" + data[-1996:]), "damaged"),
        (with_index(format="other"), "another kind of file"),
        (with_index(version=2), "another version"),
        (with_index(instrument="mimic"), "mimic's, not liveconvolver's"),
        (with_index(controls={"dry": 7}), "dry must be"),
        (with_index(controls=[]), "damaged"),
        (with_index(kept={"kept_take": "../take"}), "damaged"),
        (with_index(kept={"kept_take": "sound-0123456789abcdef"}), "damaged"),
        (with_index(kept={"save_file": "on"}), "has no save_file"),
    ],
)
def test_a_bad_file_is_refused_and_left_alone(tmp_path, write, cause):
    write(path := tmp_path / "bad.state")
    before = path.read_bytes()
    with pytest.raises(InputError, match=f"cannot use {path} as a state: .*{cause}"):
        Live("liveconvolver", state=path)
    assert path.read_bytes() == before


def test_a_state_that_cannot_be_written_is_refused_before_the_concert(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        Live("tvconvolver", state=tmp_path / "absent/piece.state")
    with pytest.raises(InputError, match="also the state"):
        Live("tvconvolver", state=tmp_path / "a.wav", record=tmp_path / "a.wav")
