"""A 100 Hz sine moves by 1.3 % of its peak per sample, and a click by a good part of it."""

import numpy as np
import pytest

from support.signals import pulses, steps
from support.takes import laivconv_take, liveconv_take, xtvconv_take

PERIODS = 500
SINE = np.sin(2 * np.pi * 100 / 48000 * np.arange(64 * PERIODS))
LENGTHS = steps(PERIODS, {0: 4000, 101: 700, 203: 2900, 307: 1111, 401: 4000})
SMOOTH = 0.02


def largest_step(audio):
    return np.abs(np.diff(audio)).max() / np.abs(audio).max()


TAKES = {
    "xtvconv": lambda: xtvconv_take(SINE, SINE, max_length=4000, length=LENGTHS),
    "xtvconv-triggered": lambda: xtvconv_take(
        SINE, SINE, max_length=4000, trigger=pulses(PERIODS, {101: 1, 203: 1, 210: 1})
    ),
    "laivconv": lambda: laivconv_take(
        SINE, SINE, block=50, max_blocks=80, max_processes=10, blocks=LENGTHS / 50
    ),
    "xliveconv": lambda: liveconv_take(
        SINE, SINE[:4000], partition=64, update=np.diff(LENGTHS, prepend=0) != 0, length=LENGTHS
    ),
}


@pytest.mark.parametrize("make_take", TAKES.values(), ids=TAKES)
def test_output_stays_smooth(make_take):
    assert largest_step(make_take().play()) < SMOOTH


def test_starting_afresh_instead_would_click():
    before, after = np.split(SINE, [64 * 101])
    takes = [
        xtvconv_take(before, before, max_length=4000),
        xtvconv_take(after, after, max_length=700),
    ]
    assert largest_step(np.concatenate([take.play() for take in takes])) > 5 * SMOOTH
