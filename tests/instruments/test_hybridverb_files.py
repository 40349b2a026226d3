"""hybridverb keeps playing sensibly without a room, and through a file that it must refuse."""

import shutil

import numpy as np
import pytest
import soundfile

from support.moves import perform
from support.nulling import null_db
from support.odd_responses import odd_response
from support.playing import RATE, bars, between, instrument, noise
from support.scratch import scratch_wav
from support.small_rooms import small_room

SOUNDS = noise(0.5), noise(0.5, seed=1)
BLOCK = np.column_stack(SOUNDS)[:4800]
QUICK = {"mode": "Convolution"}


def start(room):
    return instrument("hybridverb").start(RATE, QUICK | {"room_file": str(room)}, offline=True)


def test_without_a_room_the_sound_passes_unchanged():
    with start("none") as performance:
        assert np.array_equal(performance.process(BLOCK), BLOCK)
        assert "refused" not in performance.messages


@pytest.mark.parametrize("fault", ["missing", "empty", "silent"])
def test_a_refused_file_is_named_once_and_the_sound_passes(fault, tmp_path):
    path = tmp_path / "bad.wav"
    if fault == "empty":
        path.touch()
    elif fault == "silent":
        soundfile.write(path, np.zeros(99), RATE)
    with start(path) as performance:
        assert np.array_equal(performance.process(BLOCK), BLOCK)
        assert performance.messages.count("File refused") == 1
        assert "bad.wav" in performance.messages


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
