"""The array functions give numpy's convolution, with no latency and the whole tail."""

from functools import partial
from itertools import pairwise

import numpy as np
import pytest

from crossconv import InputError, laivconv, liveconv, tvconv
from support.nulling import assert_nulls
from support.signals import noise, pulses, steps, two_noises

A, B = two_noises(1000)


def by_segments(a, b, borders, frames):
    total = np.zeros(frames)
    for start, stop in pairwise(borders):
        total[start : 2 * stop - start - 1] += np.convolve(a[start:stop], b[start:stop])
    return total


@pytest.mark.parametrize("taps", [1, 65, 1500])
@pytest.mark.parametrize(
    ("convolve", "settings"),
    [
        (tvconv, {}),
        (liveconv, {}),
        (liveconv, {"partition": 1}),
        (liveconv, {"partition": 512}),
        (laivconv, {"norm": 1}),
        (laivconv, {"norm": 1, "block": 1}),
    ],
)
def test_uncut_sounds_give_the_plain_convolution(convolve, settings, taps):
    response = noise(taps, seed=3)
    assert_nulls(convolve(A, response, **settings), np.convolve(A, response))


def test_tvconv_cuts_at_its_length_and_at_a_trigger():
    output = tvconv(A, B, length=400, trigger=pulses(1000, {200: 1}))
    assert_nulls(output, by_segments(A, B, [0, 200, 600, 1000], 1399))


def test_tvconv_repeats_a_frozen_sound():
    output = tvconv(A, B, length=250, update_b=steps(1000, {0: 1, 250: 0}))
    assert_nulls(output, by_segments(A, np.tile(B[:250], 4), range(0, 1001, 250), 1249))


def test_laivconv_cuts_when_full_and_before_a_triggered_block():
    output = laivconv(A, B, block=64, max_blocks=8, trigger=pulses(1000, {130: 1}), norm=1)
    assert_nulls(output, by_segments(A, B, [0, 128, 640, 1000], 1511))


def test_liveconv_lets_each_old_response_ring_out():
    first, second, third = noise(500, seed=3), noise(700, seed=4), noise(90, seed=5)
    expected = np.zeros(1699)
    for start, stop, response in [(0, 128, first), (128, 192, second), (192, 1000, third)]:
        expected[start : stop + len(response) - 1] += np.convolve(A[start:stop], response)
    assert_nulls(liveconv(A, first, changes={100: second, 192: third}, partition=64), expected)


@pytest.mark.parametrize("convolve", [tvconv, liveconv, partial(laivconv, norm=1)])
@pytest.mark.parametrize("other", [B, np.column_stack([B, -2 * B])], ids=["mono", "stereo"])
def test_channels_are_convolved_in_pairs(convolve, other):
    right = other.reshape(1000, -1)[:, -1]
    expected = np.column_stack([np.convolve(A, B), np.convolve(A[::-1], right)])
    assert_nulls(convolve(np.column_stack([A, A[::-1]]), other), expected)


def test_a_changed_response_may_be_the_only_stereo_sound():
    output = liveconv(np.ones(4), [1], changes={2: [[2, 3]]}, partition=1)
    assert_nulls(output, np.array([[1, 1], [1, 1], [2, 3], [2, 3]]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tvconv(np.ones((9, 2)), np.ones((9, 3))), "a has 2 and b has 3"),
        (lambda: tvconv(A, B, update_a=np.nan), "update_a holds a non-finite"),
        (lambda: laivconv(A, B, norm=3), "norm must be a whole number from 0 to 2"),
        (lambda: liveconv(A, B, changes=[(5, B)]), "changes must be a dict"),
        (lambda: tvconv(A, B, length=0.5), "length must be a whole number"),
        (lambda: laivconv(A, B, trigger=[1, 0]), "trigger must be a constant or hold 1000"),
        (lambda: liveconv(A, B, changes={1000: B}), "position of a change .* 0 to 999"),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
