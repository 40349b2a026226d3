"""The same sound whatever the orchestra around the call."""

import pytest

from crossconv.harness import run
from support.modes import SIZE, every_mode, play
from support.nulling import assert_nulls
from support.signals import two_noises
from support.takes import assert_engine_ran

A, B = two_noises(3000)


@every_mode
@pytest.mark.parametrize("ksmps", [1, 7, 100, 1500])
def test_any_ksmps(mode, ksmps):
    mode.check(play(mode.orchestra(), [A, B], ksmps=ksmps), A, B)


@every_mode
@pytest.mark.parametrize("output", ["a1", "a2"])
def test_in_place(mode, output):
    mode.check(play(mode.orchestra(output), [A, B], ksmps=200), A, B)


@every_mode
def test_one_variable_for_both_inputs_and_the_output(mode):
    orchestra = mode.orchestra("a1").replace("a2 inch 2", "").replace("a2", "a1")
    mode.check(play(orchestra, [A, A], ksmps=200), A, A)


@every_mode
def test_0dbfs_32768(mode):
    mode.check(play(mode.orchestra(), [A, B], zero_dbfs=32768), A, B)


@every_mode
@pytest.mark.parametrize("local_ksmps", [1, 20])
def test_in_a_udo_with_its_own_ksmps(mode, local_ksmps):
    orchestra = f"""
        opcode Convolve, a, aai
        a1, a2, isize xin
        setksmps {local_ksmps}
        {mode.code()}
        xout aout
        endop
        instr 1
        aout Convolve inch:a(1), inch:a(2), {SIZE}
        out aout
        endin
    """
    mode.check(play(orchestra, [A, B], ksmps=100), A, B)


@pytest.mark.parametrize(
    "call", ["liveconv a1, 1, 64, metro(20), 0", "tvconv a1, a1, 1, 1, 1, 4096"]
)
def test_setksmps_after_the_opcode_plays_as_the_builtin(call):
    orchestra = f"instr 1\na1 inch 1\na2 {call}\nsetksmps 16\nout a2\nendin"
    ours, builtin = (
        run(orchestra, [A], tables={1: B[:4096]}, library=on).audio for on in (True, False)
    )
    assert_engine_ran(ours)
    assert_nulls(ours, builtin)
