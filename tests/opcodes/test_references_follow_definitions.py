"""The oracles themselves: against sums worked by hand, the thesis, and Csound's built-ins."""

import numpy as np
import pytest

from crossconv import reference
from support.nulling import assert_nulls, null_db
from support.signals import noise, pulses, two_noises
from support.takes import AudioRate, liveconv_take, tvconv_take

DOUBLE_PRECISION_DB = -250


def test_null_is_peak_error_over_peak():
    assert null_db([2.0, 0.002], [2.0, 0.0]) == pytest.approx(-60)


@pytest.mark.parametrize(("actual", "expected"), [(1.00001, 1.0), (np.nan, 1.0), (0.0, 0.0)])
def test_errors_and_silence_do_not_null(actual, expected):
    with pytest.raises(AssertionError):
        assert_nulls([actual], [expected])


def test_xtvconv_by_hand():
    a, b = np.array([1.0, 2, 3, 4, 0, 0]), np.array([1.0, 10, 7, 100, 0, 0])
    output = reference.xtvconv(a, b, max_length=2, delay=1, update_b=[1, 1, 0, 1, 1, 1])
    assert output.tolist() == [0, 1, 12, 20 + 3, 304, 400]


def test_liveconv_by_hand():
    sound, table = np.array([1.0, 0, 2, 0, 0, 3, 0, 0]), np.array([1.0, 10, 100])
    output = reference.liveconv(
        sound,
        table,
        partition=1,
        ksmps=2,
        update=[1, 1, 0, 0],
        length=[3, 2, 2, 2],
        clear=[0, 0, 0, 1],
    )
    assert output.tolist() == [1, 10, 100 + 2, 20, 0, 3, 0, 0]


def throw_all(a, b, block, max_blocks, max_processes, triggered_blocks):
    """The thesis's procedure: the active process gains a pair, and each other one loses one."""
    output, active, older = np.zeros(len(a) + 2 * block), [], []
    for now, pair in enumerate(zip(a.reshape(-1, block), b.reshape(-1, block), strict=True)):
        if now in triggered_blocks or len(active) == max_blocks:
            older, active = [*older, active], []
        older = [process[1:] for process in older if len(process) > 1]
        active.append(pair)
        *older, active = [*older, active][-max_processes:]
        products = [
            np.convolve(first[0], second[1])
            for process in [*older, active]
            for first, second in zip(process, reversed(process), strict=True)
        ]
        output[(now + 1) * block : (now + 3) * block - 1] += np.mean(products, axis=0)
    return output[: len(a)]


@pytest.mark.parametrize("max_processes", [1, 2, 3, 10])
def test_laivconv_is_the_thesis_procedure(max_processes):
    a, b = two_noises(500)
    triggered = [15, 22, 25, 26, 27, 70, 72]
    trigger = pulses(500, {5 * block + block % 5: 1 for block in triggered})
    output = reference.laivconv(
        a, b, block=5, max_blocks=16, max_processes=max_processes, trigger=trigger
    )
    assert_nulls(output, throw_all(a, b, 5, 16, max_processes, triggered), DOUBLE_PRECISION_DB)


@pytest.mark.parametrize(("partition", "length"), [(1, 100), (16, 256), (96, 700), (256, 16)])
def test_tvconv_is_the_builtin(partition, length):
    take = tvconv_take(
        *two_noises(3200),
        partition=partition,
        length=length,
        update_a=AudioRate(noise(3200, seed=3)),
        update_b=noise(50, seed=4),
    )
    assert_nulls(take.expected, take.play_builtin(), DOUBLE_PRECISION_DB)


@pytest.mark.parametrize("partition", [4, 64, 128])
def test_liveconv_is_the_builtin(partition):
    take = liveconv_take(
        noise(4800, seed=1),
        noise(500, seed=2),
        partition=partition,
        update=pulses(100, {2: 1, 19: -1, 20: 1, 45: 1, 70: -1}),
        ksmps=48,
    )
    assert_nulls(take.expected, take.play_builtin(), DOUBLE_PRECISION_DB)
