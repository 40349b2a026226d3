"""Arrays pass through Csound unchanged, and its errors arrive with their messages."""

import gc
from pathlib import Path

import numpy as np
import pytest

from crossconv import CsoundError, InputError
from crossconv.harness import Performance, run
from support.signals import noise, two_noises

THROUGH = "instr 1\n out inch:a(1)\nendin"


@pytest.mark.parametrize(("ksmps", "zero_dbfs"), [(1, 1), (65, 32768), (8193, 1)])
def test_inputs_arrive_with_no_delay_and_at_full_scale(ksmps, zero_dbfs):
    a, b = two_noises(10000)
    orchestra = "instr 1\n out inch:a(2), inch:a(1)\nendin"
    result = run(orchestra, [a, b[:50]], ksmps=ksmps, zero_dbfs=zero_dbfs, output_channels=2)
    assert np.array_equal(result.audio, np.column_stack([np.pad(b[:50], (0, 9950)), a]))


def test_blocks_of_any_length_join_up():
    sound = noise(64 * 300, seed=1)[:, None]
    with Performance(THROUGH, input_channels=1) as performance:
        pieces = list(map(performance.process, np.split(sound, [64, 64, 4096, 64 * 200])))
    assert np.array_equal(np.concatenate(pieces), sound)


def test_a_control_takes_one_value_per_period_and_holds_the_last():
    orchestra = 'instr 1\n out upsamp(chnget:k("level"))\nendin'
    result = run(orchestra, frames=10, ksmps=2, controls={"level": [3, 3, 5]})
    assert result.audio[:, 0].tolist() == [3] * 4 + [5] * 6


def test_a_table_is_filled_at_init_and_can_be_rewritten():
    orchestra = "instr 1\n out upsamp(table:k(k(2), 7) + table:i(0, 7))\nendin"
    with Performance(orchestra, ksmps=1, tables={7: [10, 0, 1]}) as performance:
        assert performance.process(np.zeros((1, 2))) == 11
        performance.table(7)[2] = 2
        assert performance.process(np.zeros((1, 2))) == 12


def test_silence_follows_the_score():
    result = run(THROUGH, [np.ones(20000)], score="i 1 0 0.1", ksmps=48)
    assert np.array_equal(result.audio[:, 0], np.arange(20000) < 4800)


def test_printed_text_is_kept():
    assert "taps: 42" in run('instr 1\n prints "taps: %d\\n", 42\nendin', frames=1).messages


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("aout misspelt 1", "(?s)does not compile.*misspelt"),
        ("aout oscili 1, 440, 99", "(?s)INIT ERROR.*99"),
        ("aout laivconv a(0), a(0), 256, -1, 10, 0, 0", "INIT ERROR.*laivconv.*-1"),
        ("kall[] init 2\n kat init 5\n kone = kall[kat]", "PERF ERROR.*out of range"),
    ],
)
def test_an_error_carries_csounds_message(body, message):
    with pytest.raises(CsoundError, match=message):
        run(f"instr 1\n {body}\nendin", frames=64)


def test_the_library_can_be_left_out():
    with pytest.raises(CsoundError, match="xtvconv"):
        run("instr 1\n aout xtvconv a(0), a(0), 1, 1, 0, 8\nendin", library=False)


def test_a_partial_period_and_a_closed_performance_are_refused():
    with Performance(THROUGH) as performance, pytest.raises(InputError, match="multiple of 64"):
        performance.process(np.zeros((65, 2)))
    with pytest.raises(CsoundError, match="closed"):
        performance.process(np.zeros((64, 2)))


def test_plugins_stay_loaded_between_instances():
    """Each reload of JACK's library uses up thread keys, until the process crashes."""
    run("instr 1\nendin", frames=64)
    gc.collect()
    assert "librtjack" in Path("/proc/self/maps").read_text()
