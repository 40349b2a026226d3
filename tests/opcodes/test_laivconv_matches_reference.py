import numpy as np
import pytest

from crossconv import reference
from crossconv.harness import run
from support.nulling import assert_nulls
from support.signals import noise, pulses, steps, two_noises
from support.takes import AudioRate, laivconv_take

PERIODS = 100
FRAMES = 64 * PERIODS
A, B = two_noises(FRAMES)


@pytest.mark.parametrize("norm", [0, 1, 2])
@pytest.mark.parametrize("block", [1, 2, 3, 31, 64, 65, 100, 512, 1000])
def test_any_block_size(block, norm):
    laivconv_take(A, B, block=block, max_blocks=2500 // block, max_processes=4, norm=norm).check()


@pytest.mark.parametrize("block", [1, 50])
@pytest.mark.parametrize("max_blocks", [1, 2, 3])
def test_shortest_segments(block, max_blocks):
    laivconv_take(A, B, block=block, max_blocks=max_blocks, max_processes=4).check()


@pytest.mark.parametrize("block", [1, 16, 50, 200])
def test_control_rate_trigger_marks_every_block_in_its_period(block):
    trigger = pulses(PERIODS, {0: 1, 20: 1, 33: -1, 34: 0.25, 70: 1})
    laivconv_take(A, B, block=block, max_blocks=2000, max_processes=8, trigger=trigger).check()


@pytest.mark.parametrize("block", [1, 16, 50, 200])
def test_audio_rate_trigger_marks_its_block(block):
    trigger = AudioRate(pulses(FRAMES, {0: 1, 1599: 1, 2400: -1, 2401: 0.25, 4321: 1}))
    laivconv_take(A, B, block=block, max_blocks=2000, max_processes=8, trigger=trigger).check()


@pytest.mark.parametrize("norm", [0, 1, 2])
@pytest.mark.parametrize("block", [1, 20])
@pytest.mark.parametrize("max_processes", [1, 2, 3, 5, 1000])
def test_oldest_events_stop_beyond_the_process_limit(max_processes, block, norm):
    # Each event is under half as long as the one before it, so all of them overlap.
    starts = [3000, 4200, 4700, 4900, 4980, 5000]
    laivconv_take(
        A,
        B,
        block=block,
        max_blocks=4000 // block,
        max_processes=max_processes,
        trigger=AudioRate(pulses(FRAMES, dict.fromkeys(starts, 1))),
        norm=norm,
    ).check()


@pytest.mark.parametrize("block", [1, 24, 100])
def test_segment_length_at_control_rate(block):
    blocks = steps(PERIODS, {0: 7.9, 11: 30, 25: 2, 30: 1, 35: np.nan, 55: 0.5, 70: 1e9, 85: -3})
    laivconv_take(A, B, block=block, max_blocks=40, max_processes=6, blocks=blocks).check()


@pytest.mark.parametrize(("first", "second"), [(900, 70), (70, 900)])
def test_each_input_may_have_its_own_length(first, second):
    expected = np.zeros(FRAMES + 2000)
    for at in range(0, FRAMES, 900):
        event = np.convolve(A[at : at + first], B[at : at + second])
        expected[at : at + len(event)] += event
    sizes = {"block": 1, "max_blocks": 1000, "max_processes": 4, "norm": 1}
    take = laivconv_take(A, B, blocks=first, blocks_b=second, **sizes)
    assert_nulls(take.play(), expected[:FRAMES])
    assert_nulls(take.expected, expected[:FRAMES])


@pytest.mark.parametrize("processes", [1, 2, 6])
@pytest.mark.parametrize("block", [1, 24, 100])
def test_own_lengths_at_control_rate(block, processes):
    laivconv_take(
        A,
        B,
        block=block,
        max_blocks=400,
        max_processes=processes,
        trigger=pulses(PERIODS, {20: 1, 62: 1}),
        blocks=steps(PERIODS, {0: 7, 11: 300, 25: 2, 35: 0, 70: 9}),
        blocks_b=steps(PERIODS, {0: 30, 5: 3, 14: 200, 40: np.nan, 50: 1, 60: 1e9}),
    ).check()


@pytest.mark.parametrize("optional", ["", ", 0", ", 0, 0", ", 0, 1"])
def test_defaults_are_the_thesis(optional):
    orchestra = f"""
        instr 1
        aout laivconv inch:a(1), inch:a(2), 64, 20, 10{optional}
        out aout
        endin
    """
    expected = reference.laivconv(A, B, block=64, max_blocks=20, max_processes=10)
    assert_nulls(run(orchestra, [A, B]).audio[:, 0], expected)


def test_level_of_norm_2_does_not_depend_on_the_block_size():
    a, b = noise(32768, seed=1), noise(32768, seed=2)
    levels = [
        laivconv_take(a, b, block=block, max_blocks=8192 // block, max_processes=4, norm=2)
        .play()[8192:]
        .std()
        for block in (8, 64, 512)
    ]
    assert 20 * np.log10(max(levels) / min(levels)) < 0.5
