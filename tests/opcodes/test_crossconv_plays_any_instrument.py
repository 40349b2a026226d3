"""The opcode gives the samples of the instrument's own .csd, in any orchestra."""

import math
import threading

import numpy as np
import pytest

from crossconv import CsoundError
from crossconv.harness import Performance, run
from crossconv.instrument import instrument_names
from support.moves import perform
from support.nulling import assert_nulls
from support.playing import CONVOLVERS, RATE, instrument, level_db, noise, strongest_hz
from support.small_rooms import small_room
from support.small_sources import steady_tone

SOUNDS = noise(0.5), noise(0.5, seed=1)
FRAMES = 9600


def orchestra(*lines):
    return "\n".join(["instr 1", "a1, a2 ins", *lines, "out aleft, aright", "endin"])


def play(*lines, **settings):
    settings = {"sample_rate": RATE, "ksmps": 32, "output_channels": 2} | settings
    return run(orchestra(*lines), SOUNDS, **settings).audio


def alone(name, sounds=SOUNDS, **controls):
    return perform(name, sounds, controls, [])[:FRAMES]


@pytest.mark.parametrize("name", instrument_names())
def test_a_control_that_was_not_set_takes_its_default(name):
    lines = [f'aleft, aright crossconv "{name}", "x."']
    with Performance(orchestra(*lines), output_channels=2, controls={"x.output_db": -3}) as csound:
        csound.process(np.zeros((64, 2)))
        expected = instrument(name).channel_values({"output_db": -3})
        numbers = {key: to for key, to in expected.items() if to != ""}
        assert {key: csound.get_control(f"x.{key}") for key in numbers} == pytest.approx(numbers)


@pytest.mark.parametrize("zero_dbfs", [1, 32768])
@pytest.mark.parametrize("ksmps", [1, 10, 16, 32, 48, 96, 100, 1024])
def test_any_ksmps_and_0dbfs_give_the_same_samples(ksmps, zero_dbfs):
    delay = 32 - math.gcd(ksmps, 32)
    lines = ['a1, a2 crossconv "tvconvolver", "", a1, a2', "aleft = a1", "aright = a2"]
    output = play(*lines, ksmps=ksmps, zero_dbfs=zero_dbfs)
    assert not output[:delay].any()
    assert_nulls(output[delay : delay + FRAMES], alone("tvconvolver"))


def test_its_delay_is_reported():
    code = orchestra('aleft, aright crossconv "laivconv", "x.", a1, a2')
    with Performance(code, ksmps=10, output_channels=2, controls={"x.block_size": 2}) as csound:
        csound.process(np.zeros((100, 2)))
        assert csound.get_control("x.latency_samples") == 64 + 30


def test_a_press_shorter_than_a_step_counts():
    pressed = np.arange(2000) == 1001
    lines = ['aleft, aright crossconv "laivconv", "", a1, a2']
    output = play(*lines, ksmps=1, controls={"panic": pressed})
    assert output[900:1000].any() and not output[1400:2000].any()


@pytest.mark.parametrize("name", CONVOLVERS)
def test_two_side_by_side_keep_to_their_own_controls(name):
    output = play(
        f'aleft, a3 crossconv "{name}", "left.", a1, a2',
        f'a4, aright crossconv "{name}", "right.", a2, a1',
        controls={"left.length_seconds": 0.1, "right.whiten": 0},
    )[:FRAMES]
    assert_nulls(output[:, 0], alone(name, length_seconds=0.1)[:, 0])
    assert_nulls(output[:, 1], alone(name, SOUNDS[::-1], whiten=0)[:, 1])


def test_a_chain_adds_no_delay():
    room = str(small_room())
    output = play(
        f'chnset "{room}", "room.room_file"',
        'a3, a4 crossconv "tvconvolver", "duet.", a1, a2',
        'aleft, aright crossconv "hybridverb", "room.", a3, a4',
    )
    assert_nulls(output[:FRAMES], alone("hybridverb", alone("tvconvolver").T, room_file=room))


def test_a_note_is_silent_outside_its_samples():
    lines = ['aleft, aright crossconv "laivconv", "", a1, a2']
    score = f"i 1 {5 / RATE} {1000 / RATE}\nf 0 z"
    output = play(*lines, score=score, options=["--sample-accurate"], controls={"dry": 1})
    assert np.flatnonzero(output[:, 0])[[0, -1]] == pytest.approx([5, 1004], abs=1)


def test_an_orchestra_sends_notes_to_one_instrument():
    source = steady_tone()
    output = play(
        *(f'chnset "{source}", "{side}.source_file"' for side in "lr"),
        'crossconvmidi "l.", (timeinstk() == 2 ? 144 : 0), 1, 72, 100',
        'aleft, a3 crossconv "mimic", "l."',
        'aright, a4 crossconv "mimic", "r."',
    )
    expected = perform("mimic", [SOUNDS[0]], {"source_file": source}, [(0, "note72", 100)])
    assert level_db(output[:, 0]) > -50 and not output[:, 1].any()
    assert strongest_hz(output[:, 0]) == pytest.approx(strongest_hz(expected[:, 0]), abs=3)


def test_an_unknown_name_gets_the_six():
    with pytest.raises(CsoundError, match=f'"reverb"; choose from {", ".join(instrument_names())}'):
        play('aleft, aright crossconv "reverb", "", a1, a2')


def test_a_channel_of_another_type_is_named():
    with pytest.raises(CsoundError, match=r"x\.dry has another type"):
        play('chnset "much", "x.dry"', 'aleft, aright crossconv "laivconv", "x.", a1, a2')


def test_another_thread_may_make_channels_while_notes_start():
    """With Csound's ReAlloc in an init pass, this corrupted the heap within some twenty rounds."""
    code = "instr 1\n" + "a1 xtvconv a(0), a(0), 1, 1, 0, 48000\n" * 40 + "out a(1)\nendin"
    for _ in range(30):
        with Performance(code) as csound:
            names = [f"new {number}" for number in range(500)]
            asking = threading.Thread(target=lambda: [*map(csound.get_control, names)])  # noqa: B023
            asking.start()
            assert csound.process(np.zeros((64, 2))).all()
            asking.join()
