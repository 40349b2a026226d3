"""mimic replays what is selected, and keeps its sound through a file that it must refuse."""

import shutil
import time

import numpy as np
import pytest
import soundfile

from support.moves import perform
from support.nulling import null_db
from support.playing import (
    RATE,
    bars,
    between,
    instrument,
    level_db,
    noise,
    silence,
    strongest_hz,
    tone,
)
from support.small_sources import rising_tones, steady_tone

LAYERS = [f"{name}_display_{n}" for name in ("source", "resynthesis") for n in (1, 2)]
BLOCK = np.zeros((3200, 2))
NOTE = bytes([0x90, 60, 127])
TONE_DB = pytest.approx(20 * np.log10(0.25 / np.sqrt(2)), abs=0.2)


def start(source, offline=True):
    controls = {"source_file": str(source), "headroom_notes": 1}
    return instrument("mimic").start(RATE, controls, offline=offline, midi=True)


def test_replay_is_the_selected_region_in_stereo(tmp_path):
    source = np.column_stack([noise(0.5), noise(0.5, seed=1)])
    soundfile.write(tmp_path / "noise.wav", source, RATE, "FLOAT")
    region = {"start_seconds": 0.1, "end_seconds": 0.5, "select_from": 0.25, "select_to": 0.75}
    controls = {"source_file": str(tmp_path / "noise.wav"), "replay": 1, **region}
    output = perform("mimic", [silence(0.3)], controls, [])
    assert null_db(between(output, 0.02, 0.18).ravel(), between(source, 0.22, 0.38).ravel()) < -100
    assert not output[round(0.2 * RATE) + 1 :].any()


def test_a_file_that_is_gone_is_named_once_and_the_last_sound_stays(tmp_path):
    with start(steady_tone()) as performance:
        performance.process(BLOCK)
        performance.set_control("source_file", str(tmp_path / "gone.wav"))
        performance.send_midi(NOTE)
        assert level_db(performance.process(BLOCK)[320:]) == TONE_DB
        assert performance.messages.count("File refused") == 1
        assert "gone.wav" in performance.messages


def bad_file(fault, folder):
    path = folder / "bad.wav"
    soundfile.write(path, silence(0.5) if fault == "silent" else noise(0.5), RATE)
    if fault == "cut off":
        path.write_bytes(path.read_bytes()[:200])
    return str(path)


@pytest.mark.parametrize("fault", ["silent", "cut off"])
def test_a_refused_file_changes_nothing(fault, tmp_path):
    with start(rising_tones()) as refusing, start(rising_tones()) as usual:
        outputs = []
        for performance in (refusing, usual):
            performance.set_control("IS_EDITOR_OPEN", 1)
            performance.set_control("select_from", 0.2)
            performance.send_midi(NOTE)
            performance.process(BLOCK)
            if performance is refusing:
                performance.set_control("source_file", bad_file(fault, tmp_path))
            performance.process(BLOCK)
            performance.set_control("replay", 1)
            outputs.append(performance.process(BLOCK))
        assert np.array_equal(*outputs)
        for channel in ("source_file", "source_caption_text", *LAYERS):
            assert refusing.get_text(channel) == usual.get_text(channel)
        assert refusing.get_control("select_from") == 0.2
        assert refusing.get_text("message").startswith("File refused: bad.wav")


@pytest.mark.parametrize("stale", [{"start_seconds": 0.55}, {"select_from": 0.7}])
def test_a_region_that_is_empty_in_the_next_file_gives_way(stale, tmp_path):
    short = tmp_path / "short.wav"
    soundfile.write(short, np.append(tone(440, 0.2, 0.25), silence(0.2)), RATE)
    with start(rising_tones()) as performance:
        for name, value in stale.items():
            performance.set_control(name, value)
        performance.process(BLOCK)
        performance.set_control("source_file", str(short))
        performance.process(BLOCK)
        performance.send_midi(NOTE)
        assert level_db(performance.process(BLOCK)[320:]) == TONE_DB
        assert "refused" not in performance.messages
        assert performance.get_text("source_file") == str(short)
        assert [performance.get_control(name) for name in stale] == [0]


def test_analyse_reads_a_file_that_came_late(tmp_path):
    with start(tmp_path / "late.wav") as performance:
        performance.send_midi(NOTE)
        assert strongest_hz(performance.process(BLOCK)[:, 0]) == pytest.approx(262, abs=2)
        shutil.copy(steady_tone(), tmp_path / "late.wav")
        performance.set_control("analyse", 1)
        assert level_db(performance.process(BLOCK)[640:]) == TONE_DB


def test_in_a_host_a_saved_path_brings_the_sound_back_in_the_background():
    with start(steady_tone(), offline=False) as performance:
        performance.send_midi(NOTE)
        deadline = time.monotonic() + 30
        while not performance.process(BLOCK).any() and time.monotonic() < deadline:
            time.sleep(0.01)
        assert level_db(performance.process(BLOCK)[320:]) == TONE_DB


def test_the_pictures_of_source_and_resynthesis_agree():
    with start(rising_tones()) as performance:
        performance.set_control("IS_EDITOR_OPEN", 1)
        performance.process(BLOCK)
        source_db, resynthesis_db = (60 * (bars(performance, layer) - 1) for layer in LAYERS[::2])
    assert source_db[43] == pytest.approx(20 * np.log10(0.25), abs=1)
    # One shows peaks and the other power, which for three partials differ by up to 4.8 dB.
    assert resynthesis_db[5:-5] == pytest.approx(source_db[5:-5], abs=4.8)


def test_nothing_is_drawn_until_the_window_opens():
    with start(rising_tones()) as performance:
        performance.process(BLOCK)
        assert not any(bars(performance, layer).any() for layer in LAYERS)
        performance.set_control("IS_EDITOR_OPEN", 1)
        performance.process(BLOCK)
        assert all(bars(performance, layer).any() for layer in LAYERS)


def test_a_hosts_unrounded_count_and_empty_menus_play_as_meant():
    menus = ["method", "fft_size", "waveform", "key_mode"]
    outputs = []
    for most_partials, choice in [(2, 1), (1.99994, 0)]:
        with start(rising_tones()) as performance:
            for name, value in {
                "max_partials": most_partials,
                **dict.fromkeys(menus, choice),
            }.items():
                performance.set_control(name, value)
            performance.send_midi(NOTE)
            outputs.append(performance.process(BLOCK))
    assert outputs[0].any()
    assert np.array_equal(*outputs)
