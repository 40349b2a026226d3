"""The engine changes method near powers of two. Every product must be counted once all the same."""

import numpy as np
import pytest

from support.signals import noise, pulses, two_noises
from support.takes import AudioRate, laivconv_take, liveconv_take, xtvconv_take

POWERS = 2 ** np.arange(5, 18)
# A small band begins a quarter of a block late, and the bands above inherit that offset.
BORDERS = np.unique([*POWERS, *np.add.outer(POWERS[:-1], [64, 128, 256]).flat])
TAPS = [0, *(BORDERS - 1), *BORDERS]
LENGTH = BORDERS[-1] + 100
FRAMES = 2 * LENGTH + 100


def taps_beside_borders(frames, seed):
    return pulses(frames, dict(zip(TAPS, 0.6 + 0.3 * noise(len(TAPS), seed), strict=True)))


@pytest.mark.parametrize("ksmps", [1, 48, 100, 1024])
def test_xtvconv_taps_beside_borders(ksmps):
    a, b = taps_beside_borders(FRAMES, seed=1), taps_beside_borders(FRAMES, seed=2)
    xtvconv_take(a, b, max_length=LENGTH, ksmps=ksmps).check()


@pytest.mark.parametrize(("ksmps", "partition"), [(1, 64), (48, 1), (100, 2048), (1024, 4)])
def test_liveconv_taps_beside_borders(ksmps, partition):
    sound, table = taps_beside_borders(FRAMES + partition, 1), taps_beside_borders(LENGTH, 2)
    liveconv_take(sound, table, partition=partition, ksmps=ksmps).check()


@pytest.mark.parametrize(("ksmps", "block"), [(1, 64), (48, 100), (100, 1000), (1024, 32)])
def test_laivconv_taps_beside_borders(ksmps, block):
    a, b = taps_beside_borders(FRAMES, seed=1), taps_beside_borders(FRAMES, seed=2)
    laivconv_take(
        a, b, block=block, max_blocks=LENGTH // block, max_processes=2, norm=1, ksmps=ksmps
    ).check()


def test_events_that_end_beside_borders():
    starts = np.cumsum([border + side for border in BORDERS[:-2] for side in (-1, 0, 1)])
    frames = starts[-1] + BORDERS[-3]
    trigger = AudioRate(pulses(frames, dict.fromkeys(starts, 1)))
    xtvconv_take(*two_noises(frames), max_length=40000, trigger=trigger, ksmps=500).check()


def test_xtvconv_above_300000_taps():
    xtvconv_take(*two_noises(700_000), max_length=300_007, ksmps=500).check()


def test_liveconv_above_300000_taps():
    sound, table = noise(1_000_000, seed=1), noise(300_007, seed=2)
    update = pulses(2000, {0: 1, 1400: 1})
    liveconv_take(sound, table, partition=32, update=update, ksmps=500).check()


def test_laivconv_above_300000_taps():
    a, b = two_noises(700_000)
    laivconv_take(a, b, block=512, max_blocks=600, max_processes=10, ksmps=500).check()


def test_laivconv_sample_by_sample_in_the_large_bands():
    a, b = two_noises(80_000)
    laivconv_take(a, b, block=1, max_blocks=35_000, max_processes=10, ksmps=500).check()
