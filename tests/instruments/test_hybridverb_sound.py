"""The hybridverb instrument is its opcode, with a pedal, a panic button and presets."""

import numpy as np

from crossconv.harness import run
from support.moves import perform
from support.playing import RATE, between, instrument, level_db, noise, silence
from support.small_rooms import small_room

ROOM = {"room_file": small_room(), "head_seconds": 0.05}


def burst_and_rest(*after):
    return [np.concatenate([noise(0.2, seed), silence(0.6), *after]) for seed in (0, 1)]


def test_by_default_it_gives_exactly_half_of_the_opcode():
    sounds, room = burst_and_rest(), small_room(2)
    played = perform("hybridverb", sounds, {"room_file": room}, [])
    orchestra = f"""instr 1
        aleft, aright hybridverb inch:a(1), inch:a(2), "{room}", 1, 0, 0, 1, 1, 1, \\
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1
        out aleft, aright
        endin"""
    bare = run(orchestra, sounds, sample_rate=RATE, ksmps=32, output_channels=2).audio
    assert level_db(played) > -40
    assert np.array_equal(2 * played, bare[: len(played)])


def test_the_pedal_freezes_and_panic_drops_what_is_frozen():
    changes = [(0.15, "cc64", 127), (0.16, "cc64", 0), (0.7, "panic", 1), (0.702, "panic", 0)]
    output = perform("hybridverb", burst_and_rest(silence(0.2), noise(0.2)), ROOM, changes)
    assert level_db(between(output, 0.6, 0.7)) > -50
    assert np.abs(between(output, 0.71, 1)).max() < 1e-5
    assert level_db(between(output, 1.1, 1.2)) > -30


def test_each_preset_has_a_sound_of_its_own():
    verb = instrument("hybridverb")
    outputs = [
        perform("hybridverb", [noise(0.2)], verb.preset(name) | {"room_file": small_room()}, [])
        for name in verb.preset_names()
    ]
    assert len({output.tobytes() for output in outputs}) == len(outputs)
    assert all(-50 < level_db(output) < -20 for output in outputs)
