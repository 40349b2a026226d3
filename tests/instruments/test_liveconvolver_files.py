"""Slots and sound files give back the take that went in, and a failure loses nothing."""

import time

import numpy as np
import pytest
import soundfile

from support.nulling import assert_nulls
from support.playing import RATE
from support.responses import (
    PERIOD,
    by_hand,
    clicks,
    convolve,
    faded,
    held,
    hiss,
    perform,
    placed,
    start,
)

RECORDED = hiss(1200)
TAKE = by_hand(RECORDED, 0, 20)
RECORD = held("record", 0, 20)
ROOM = hiss(40, seed=2)


@pytest.fixture
def room_file(tmp_path):
    soundfile.write(tmp_path / "room.wav", ROOM, RATE, "DOUBLE")
    return str(tmp_path / "room.wav")


def test_every_slot_keeps_its_take_through_many_later_ones():
    changes, expected = [], 0
    for take in range(20):
        changes += held("record", 40 * take, 20)
    for slot in range(4):
        stored, recalled = 40 * slot + 10, 850 + 50 * slot
        changes += [(stored, "slot", slot + 1), *held("store", stored)]
        changes += [(recalled, "slot", slot + 1), *held("recall", recalled)]
        expected += placed(faded(by_hand(RECORDED, 40 * slot, 20)), recalled, 1100)
    assert_nulls(convolve(clicks(1100, 850, 900, 950, 1000), RECORDED, changes), expected)


def test_an_empty_slot_leaves_the_response():
    output = convolve(clicks(100, 50), RECORDED, [*RECORD, *held("recall", 40)])
    assert_nulls(output, placed(faded(TAKE), 50, 100))


@pytest.mark.parametrize("reverse", [0, 1])
def test_a_file_becomes_the_response(room_file, reverse):
    output = convolve(clicks(60, 0), load_file=room_file, reverse=reverse, transients_2=1)
    assert_nulls(output, placed(faded(ROOM[::-1] if reverse else ROOM), 0, 60))


def test_reload_brings_the_file_back(room_file):
    changes = [*held("record", 20, 20), *held("reload", 100)]
    output = convolve(clicks(200, 50, 110), RECORDED, changes, load_file=room_file)
    recorded = placed(faded(by_hand(RECORDED, 20, 20)), 50, 200)
    assert_nulls(output, recorded + placed(faded(ROOM), 110, 200))


def test_a_take_is_saved_as_it_was_recorded(tmp_path):
    path = tmp_path / "take.wav"
    later = held("record", 60, 20)
    convolve(np.zeros(120 * PERIOD), RECORDED, [*RECORD, *later], save_file=str(path), reverse=1)
    saved, rate = soundfile.read(path)
    assert rate == RATE
    assert_nulls(saved, TAKE)


def test_a_file_passes_through_while_the_sound_runs(room_file, tmp_path):
    copy = tmp_path / "copy.wav"
    with start(offline=False, load_file=room_file) as performance:

        def run_until(condition):
            deadline = time.monotonic() + 20
            while not condition():
                assert time.monotonic() < deadline
                perform(performance, np.zeros(20 * PERIOD))
                time.sleep(0.005)

        run_until(lambda: performance.bars("response_display").any())
        performance.set_control("save_file", str(copy))
        run_until(copy.exists)
        assert_nulls(perform(performance, clicks(60, 0)), placed(faded(ROOM), 0, 60))
    assert_nulls(soundfile.read(copy)[0], ROOM)


@pytest.mark.parametrize(
    ("control", "name"),
    [
        ("load_file", "missing.wav"),
        ("load_file", "empty.wav"),
        ("load_file", "text.wav"),
        ("save_file", "missing/take.wav"),
    ],
)
def test_a_bad_file_is_named_and_the_response_stays(tmp_path, control, name):
    soundfile.write(tmp_path / "empty.wav", np.zeros(0), RATE)
    (tmp_path / "text.wav").write_text("no sound")
    changes = [*RECORD, (40, control, str(tmp_path / name))]
    with start() as performance:
        output = perform(performance, clicks(100, 50), RECORDED, changes)
        assert name in performance.get_text("message_line")
    assert_nulls(output, placed(faded(TAKE), 50, 100))
