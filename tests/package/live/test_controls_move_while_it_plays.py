"""The Python API on a real JACK server, moved by Python, MIDI and OSC."""

import json
import shutil
import socket
import threading

import numpy as np
import pytest
import soundfile
from pythonosc.osc_bundle_builder import IMMEDIATELY, OscBundleBuilder
from pythonosc.osc_message_builder import build_msg

from crossconv import CsoundError, InputError
from support.jack_stage import RATE, Band, playing, wait_for
from support.small_rooms import small_room
from support.small_sources import steady_tone

TONE = np.tile(0.1 * np.sin(2 * np.pi * 441 * np.arange(RATE) / RATE), 60).astype(np.float32)
DRY_ONLY = {"wet": 0, "dry": 0}


@pytest.fixture
def band(server):
    with Band(server) as active:
        active.play(TONE, TONE)
        yield active


def wait_for_peak(band, peak):
    band.wait_for_level(lambda heard: heard == pytest.approx(peak, abs=1e-3))


def send(live, *packets):
    host, port = live.osc_address.split(":")
    assert host == "127.0.0.1"
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        for packet in packets:
            data = packet if isinstance(packet, bytes) else build_msg(*packet).dgram
            sender.sendto(data, (host, int(port)))


def test_python_starts_sets_and_stops(server, band, tmp_path):
    with playing(server, tmp_path, "liveconvolver", controls=DRY_ONLY, record="a.wav") as live:
        live["dry"] = 0.5
        wait_for_peak(band, 0.05)
        with pytest.raises(InputError, match="dry must be a number from 0 to 1"):
            live["dry"] = 2
        assert live["dry"] == 0.5
        live["panic"] = 1
        live["panic"] = 0  # sooner than Csound can look
        wait_for_peak(band, 0)
        wait_for_peak(band, 0.05)
    assert np.abs(soundfile.read(tmp_path / "a.wav")[0]).max() == pytest.approx(0.05, abs=1e-3)
    with pytest.raises(CsoundError, match="has stopped"):
        live["dry"] = 0


def test_midi_moves_recalls_and_is_learnt(server, band, tmp_path):
    options = {"controls": DRY_ONLY, "maps": ["dry=cc1@2:0:0.5"], "save_map": "map.txt"}
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        band.send(0xB1, 1, 127)
        band.send(0xB0, 1, 0)
        wait_for_peak(band, 0.05)
        live.panel.learn("dry")
        band.send(0xBF, 30, 127)
        wait_for_peak(band, 0.1)
        band.send(0xC0, 99)
        band.send(0xC0, live.instrument.preset_names().index("Backwards"))
        wait_for(lambda: "preset Backwards" in live.lines)
        assert live["reverse"] == 1
    assert any("there is no program 99" in line for line in live.lines)
    assert (tmp_path / "map.txt").read_text() == "dry=cc30@16\n"


def test_osc_sets_controls_and_a_mistake_gets_one_line(server, band, tmp_path):
    bundle = OscBundleBuilder(IMMEDIATELY)
    bundle.add_content(build_msg("/crossconv/dry", 1))
    bundle.add_content(build_msg("/crossconv/output_db", -20.0))
    with playing(server, tmp_path, "liveconvolver", controls=DRY_ONLY, osc=0) as live:
        send(live, *[("/crossconv/dyr", 1)] * 20, ("/fader", 1), ("/crossconv/wet", 7))
        send(live, ("/crossconv/width", [1, 2]), b"#bundle\0" + bytes(8) + b"\xff\xff\xff\xfc")
        send(live, b"/" * 9000, bundle.build().dgram)
        wait_for_peak(band, 0.01)
    causes = [
        "did you mean 'dry'",
        "unknown address /fader",
        "from 0 to 1",
        "one number",
        "not OSC",
    ]
    complaints = [line for line in live.lines[4:] if line.startswith("OSC:")]
    assert len(complaints) == len(causes)
    assert all(cause in line for cause, line in zip(causes, complaints, strict=True))


def test_only_panic_passes_a_preset_that_waits_for_the_disk(server, band, tmp_path, monkeypatch):
    disk_answers = threading.Event()

    def slow_preset(name, may_load):
        disk_answers.wait()
        return {"dry": 1, "width": 0.25}

    with playing(server, tmp_path, "liveconvolver", controls=DRY_ONLY, osc=0) as live:
        monkeypatch.setattr(live.panel.presets, "settings", slow_preset)
        try:
            send(live, ("/crossconv/preset", "Default"), ("/crossconv/dry", 0.5))
            send(live, ("/crossconv/panic", 1))
            wait_for(lambda: live["panic"] == 1)
            assert live["dry"] == 0
        finally:
            disk_answers.set()
        send(live, ("/crossconv/panic", 0))
        wait_for_peak(band, 0.05)
        assert (live["dry"], live["width"]) == (0.5, 0.25)


def test_the_network_reaches_only_sounds_in_the_folder(server, band, tmp_path):
    folder = tmp_path / "set"
    folder.mkdir()
    for path in (folder / "in.wav", tmp_path / "out.wav"):
        soundfile.write(path, TONE[:RATE], RATE)
    (folder / "link.wav").symlink_to(tmp_path / "out.wav")
    (folder / "notes.txt").write_text("private")
    with playing(server, folder, "liveconvolver") as live:
        assert live.panel.folder.listing() == ([], ["in.wav"])
        for name in ("../out.wav", str(tmp_path / "out.wav"), "link.wav", "notes.txt", "a\0.wav"):
            with pytest.raises(InputError):
                live.panel.request("load_file", name)
        for name in ("../new.wav", "in.wav", "new.sh"):
            with pytest.raises(InputError):
                live.panel.request("save_file", name)
        live.panel.request("load_file", "in.wav")
        wait_for(lambda: any("in.wav" in line for line in live.lines))
        live.panel.request("save_file", "new.wav")
        wait_for((folder / "new.wav").exists)
        live["dry"] = 0.25
        live.panel.save_preset("../<b>Mine</b>")
        live.recall("Default")
        live.recall("../<b>mine</b>")
        assert live["dry"] == 0.25
    assert list(json.loads((folder / "liveconvolver.snaps").read_text())) == ["../<b>Mine</b>"]


def test_a_bad_file_leaves_the_source_playing(server, band, tmp_path):
    def struck(live):
        live["note60"] = 100
        for _ in range(8):
            band.wait_for_level(lambda peak: True)
        live["note60"] = 0
        return np.abs(band.heard()[-2048:]).max() > 0.01

    soundfile.write(tmp_path / "silent.wav", np.zeros(100), RATE)
    with playing(server, tmp_path, "mimic", steady_tone()) as live:
        wait_for(lambda: struck(live))
        live["source_file"] = str(tmp_path / "silent.wav")
        wait_for(lambda: any("File refused" in line for line in live.lines))
        wait_for_peak(band, 0)
        assert struck(live)
        wait_for(lambda: live["source_file"] == str(steady_tone()))


def test_a_warning_is_told_at_once_and_wavering_findings_rarely(server, band, tmp_path):
    (orchestra := tmp_path / "captions.orc").write_text(
        "instr 1\n"
        'chnsetks sprintfk("Input 1 | noise %d dB", -timeinsts() * 10), "input_1_caption_text"\n'
        'chnset "Near howling.", "howl_caption_text"\n'
        "endin\n"
    )
    with playing(server, tmp_path, orchestra, seconds=1.6) as live:
        live.wait()
    assert live.lines.count("Near howling.") == 1
    assert sum(line.startswith("Input 1 | noise") for line in live.lines) == 1


def test_osc_takes_patterns_and_symbols(server, band, tmp_path):
    symbol = build_msg("/crossconv/preset", "Backwards").dgram.replace(b",s", b",S")
    with playing(server, tmp_path, "liveconvolver", then="hybridverb", osc=0) as live:
        send(live, symbol, ("/*/lfo_[!2]_depth", 0.5), ("/crossconv/{,hybridverb.}w?t", 0.25))
        send(live, ("/crossconv/" + "*{,}" * 25 + "x", 1), ("/crossconv/note{60,64}", 100))
        wait_for(lambda: live.panel.keys == {60, 64})
        assert [live[f"lfo_{n}_depth"] == 0.5 for n in (1, 2, 3)] == [True, False, True]
        assert (live["wet"], live["hybridverb.wet"], live["reverse"]) == (0.25, 0.25, 1)


def test_a_pedal_steps_through_a_chains_set_list_and_a_restart_keeps_its_place(
    server, band, tmp_path
):
    def press(controller):
        for value in (100, 127, 0):  # a half pedal is still one press
            band.send(0xB0, controller, value)

    options = {"then": "hybridverb", "maps": ["next_preset=cc80"], "state": "piece.state"}
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        for name, amount in [("One", 0.6), ("Two", 0.7), ("Three", 0.8)]:
            live["dry"] = live["hybridverb.decay"] = amount
            live.panel.save_preset(name)
        live.recall("One")
        press(80)
        wait_for(lambda: "preset Two" in live.lines)
        assert (live["dry"], live["hybridverb.decay"]) == (0.7, 0.7)
        assert not live.panel.is_preset_changed
        live["hybridverb.dry"] = 0.1
        assert live.panel.is_preset_changed
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        assert live.panel.is_preset_changed
        press(80)
        press(80)
        wait_for(lambda: "Three is the last preset of the set list" in live.lines)
        live.panel.remove_preset("three")
        assert (live.panel.preset, live.panel.presets.saved_names()) == ("", ["One", "Two"])


def test_a_preset_spares_a_recorded_take_and_outlives_its_file(server, band, tmp_path):
    for name in ("response.wav", "room 9.wav", "room 10.wav"):
        shutil.copy(small_room(), tmp_path / name)
    with playing(server, tmp_path, "liveconvolver", then="hybridverb") as live:
        live["load_file"], live["hybridverb.room_file"] = "response.wav", "room 9.wav"
        wait_for(lambda: any("Loaded" in line for line in live.lines))
        live["hybridverb.next_room"], live["hybridverb.next_room"] = 1, 0
        wait_for(lambda: live["hybridverb.room_file"].endswith("room 10.wav"))
        live["width"] = 0.9
        live.panel.save_preset("Mine")
        live["width"], live["record"], began = 0.1, 1, live.seconds
        wait_for(lambda: live.seconds > began + 0.2)
        live["record"] = 0
        wait_for(lambda: live["load_file"] == "")
        (tmp_path / "room 10.wav").write_text("no sound")
        live.recall("Mine")
        assert (live["width"], live["load_file"]) == (0.9, "")
    assert "the take stays; load response.wav to replace it" in live.lines
    assert any("room 10.wav" in line for line in live.lines[-4:])


def test_a_preset_spares_a_first_take_that_is_still_recorded(server, band, tmp_path):
    shutil.copy(small_room(), tmp_path / "response.wav")
    options = {"controls": {"transients_2": 0}}
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        live["load_file"] = "response.wav"
        wait_for(lambda: any("Loaded" in line for line in live.lines))
        live.panel.save_preset("Mine")
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        live["record"], began = 1, live.seconds
        wait_for(lambda: live.seconds > began + 0.1)
        live.recall("Mine")
        assert live["load_file"] == ""
    assert "the take stays; load response.wav to replace it" in live.lines


def test_learning_passes_over_what_is_no_knob_and_the_map_serves_the_next_start(
    server, band, tmp_path
):
    options = {"load_map": "map.txt", "save_map": "map.txt", "maps": ["wet=cc1"]}
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        live["note60"] = 100
        live.panel.learn("dry")
        for controller in (0, 32, 101, 100, 6, 38, 69, 30):
            band.send(0xB0, controller, 64)
        wait_for(lambda: "learnt dry=cc30@1" in live.lines)
        assert not live.panel.keys  # by the Panic pedal
        with pytest.raises(InputError, match="--input-channels 4"):
            live["sidechain"] = 1
    del options["load_map"]
    with playing(server, tmp_path, "liveconvolver", **options) as live:
        assert [*map(str, live.midi_map.bindings)] == ["wet=cc1", "dry=cc30@1"]
