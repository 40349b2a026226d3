"""hybridverb keeps playing sensibly without a room, and through a file that it must refuse."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile

from support.moves import perform
from support.nulling import null_db
from support.odd_responses import odd_response
from support.playing import RATE, bars, between, instrument, level_db, noise
from support.scratch import scratch_wav
from support.small_rooms import small_room

SOUNDS = noise(0.5), noise(0.5, seed=1)
BLOCK = np.column_stack(SOUNDS)[:4800]
QUICK = {"mode": "Convolution"}


def start(room):
    return instrument("hybridverb").start(RATE, QUICK | {"room_file": str(room)}, offline=True)


def press(performance, button):
    for value in (1, 0):
        performance.set_control(button, value)
        performance.process(0 * BLOCK[:320])


def bad_file(fault, folder):
    path = folder / "bad.wav"
    if fault == "empty":
        path.touch()
    elif fault == "silent":
        soundfile.write(path, np.zeros(99), RATE)
    elif fault.startswith("cut"):
        path.write_bytes(Path(small_room(seed=1)).read_bytes()[: int(fault.split()[-1])])
    return str(path)


@pytest.mark.parametrize("fault", ["missing", "empty", "silent", "cut at 200", "cut at 5000"])
@pytest.mark.parametrize("has_file", [True, False])
def test_a_refused_file_is_named_once_and_changes_nothing(fault, has_file, tmp_path):
    good = small_room() if has_file else ""
    with start(good) as refusing, start(good) as usual:
        assert np.array_equal(refusing.process(BLOCK), usual.process(BLOCK))
        refusing.set_control("room_file", bad_file(fault, tmp_path))
        assert np.array_equal(refusing.process(BLOCK), usual.process(BLOCK))
        assert refusing.get_text("room_file") == good
        assert refusing.messages.count("File refused") == 1
        assert "bad.wav" in refusing.get_text("message")


def test_a_room_that_is_missing_at_the_start_leaves_the_built_in_one_and_its_line(tmp_path):
    with start(tmp_path / "gone.wav") as performance:
        assert level_db(performance.process(BLOCK)) > -35
        assert performance.get_text("room_caption_text") == "Hall: built in"
        assert "gone.wav does not exist" in performance.get_text("message")


def test_a_room_plays_on_when_its_file_has_gone(tmp_path):
    with start(shutil.copy(small_room(), tmp_path)) as orphan, start(small_room()) as usual:
        for performance in (orphan, usual):
            performance.process(0 * BLOCK)
        Path(orphan.get_text("room_file")).unlink()
        press(orphan, "reload")
        press(usual, "reload")
        for performance in (orphan, usual):
            press(performance, "panic")
            performance.process(0 * BLOCK)
        assert np.array_equal(orphan.process(BLOCK), usual.process(BLOCK))
        assert orphan.messages.count("File refused") == 1


def test_the_buttons_step_through_a_folder(tmp_path):
    for name in ("Room 2.wav", "room 9.WAV", "room 10.wav", ".hidden.wav", "notes.txt"):
        shutil.copy(small_room(), tmp_path / name)
    (tmp_path / "room 3.wav").touch()
    with start(tmp_path / "Room 2.wav") as performance:
        performance.process(0 * BLOCK)
        playing = []
        for button in ["next_room"] * 4 + ["previous_room"] * 2 + ["eject", "previous_room"]:
            press(performance, button)
            playing.append(performance.get_text("room_caption_text").partition(":")[0])
    files = ["Room 2.wav", "room 9.WAV", "room 10.wav", "Room 2.wav", "room 10.wav", "room 9.WAV"]
    assert playing == [*files, "Hall", "Chamber"]


def test_the_last_good_room_outlives_a_refusal_and_a_panic(tmp_path):
    controls = QUICK | {"room_file": small_room(), "head_seconds": 0.05}
    panic = [(0.1, "panic", 1), (0.11, "panic", 0)]
    refusal = (0.05, "room_file", str(tmp_path / "missing.wav"))
    refused, usual = (
        perform("hybridverb", SOUNDS, controls, c) for c in ([refusal, *panic], panic)
    )
    assert null_db(between(refused, 0.3, 0.5).ravel(), between(usual, 0.3, 0.5).ravel()) < -100


def test_reload_reads_a_file_that_came_late(tmp_path):
    with start(tmp_path / "late.wav") as late, start(small_room()) as usual:
        late.process(0 * BLOCK)
        shutil.copy(small_room(), tmp_path / "late.wav")
        late.set_control("reload", 1)
        late.process(0 * BLOCK)
        assert null_db(late.process(BLOCK).ravel(), usual.process(BLOCK).ravel()) < -80


def test_the_picture_falls_as_the_room_does_and_marks_the_head():
    with start(small_room()) as performance:
        performance.set_control("IS_EDITOR_OPEN", 1)
        performance.process(BLOCK)
        whole, head = (bars(performance, f"response_display_{n}") for n in (1, 2))
    assert whole[0] == pytest.approx(1)
    assert 60 * (whole[10:20].mean() - whole[53:63].mean()) == pytest.approx(22.5, abs=2)
    assert np.count_nonzero(head > 0.01) == pytest.approx(len(head) / 2, abs=1)


def test_only_a_named_network_plays_a_poor_fit():
    hybridverb = instrument("hybridverb")
    gated = {"room_file": scratch_wav(odd_response("gated"), RATE)}

    def heard(controls):
        with hybridverb.start(RATE, gated | controls, offline=True) as performance:
            output = performance.process(np.pad(BLOCK, ((0, 3 * len(BLOCK)), (0, 0))))
            return output, performance.messages

    whole, message = heard(QUICK)
    assert "Poor fit" not in message
    for controls in ({}, hybridverb.preset("Default"), {"mode": "Network", "auto_mode": 1}):
        output, message = heard(controls)
        assert np.array_equal(output, whole)
        assert "Poor fit: " in message and "the whole file is convolved" in message
    for controls in ({"mode": "Network"}, hybridverb.preset("Vast"), {"auto_mode": 0}):
        output, message = heard(controls)
        assert null_db(output.ravel(), whole.ravel()) > -20
        assert "Poor fit: " in message and "only convolution" in message
