import numpy as np
import pytest
from scipy.signal import fftconvolve, lfilter

from support.nulling import assert_nulls
from support.playing import RATE, between, sound
from support.reverb_opcode import (
    COMBS,
    CONVOLUTION,
    HEAD_SECONDS,
    MODES,
    click,
    response,
    reverb,
    room,
    saved,
    scaled_like,
)

THESIS_DELAYS_MS = (50, 56, 61, 68, 72, 78)
ALLPASS_MS, ALLPASS_GAIN = 6, 0.85


def convolved(samples, channels):
    return fftconvolve(samples[:, None], channels, axes=0)[: len(samples)]


def delayed(samples, count):
    return np.pad(samples, (count, 0))[: len(samples)]


def test_full_convolution_is_convolution():
    drums, channels = sound("loop_amen.flac", 1.5), room(2)
    output = reverb(saved(channels), drums, mode=CONVOLUTION)
    assert_nulls(output, scaled_like(convolved(drums, channels), output))


@pytest.mark.parametrize("mode", MODES.values(), ids=MODES)
def test_the_head_is_exact_and_counts_from_the_direct_sound(mode):
    lead_seconds = 0.1
    drums = sound("loop_amen.flac", lead_seconds + HEAD_SECONDS)
    drums[0] = 1
    channels = np.pad(room(2), ((round(lead_seconds * RATE), 0), (0, 0)))
    output = reverb(saved(channels), drums, mode=mode)
    assert_nulls(output, scaled_like(convolved(drums, channels), output))


def test_the_comb_tail_is_the_thesis_s():
    feedback, cutoff_hz = 0.7, 3000
    head = response(mode=COMBS, late=0)[:, 0]
    # A trace of sound wakes the combs, which then glide from their fitted values.
    late_click = click(1.5, 0.5) + 1e-8
    tail = reverb(
        saved(room()), late_click, mode=COMBS, early=0, feedback=feedback, cutoff=cutoff_hz
    )
    tail = between(tail[:, 0], 0.5, 1.5)

    pole = np.exp(-2 * np.pi * cutoff_hz / RATE)
    delays = [int(ms * RATE / 1000 + 0.5) for ms in THESIS_DELAYS_MS]
    echoes = np.zeros(RATE)
    for delay in delays:
        echo = delayed(head, round(HEAD_SECONDS * RATE) + 1 - delays[0])
        for _ in range(RATE // delay):
            echo = feedback * lfilter([1 - pole], [1, -pole], delayed(echo, delay))
            echoes += echo
    allpass = np.zeros(round(ALLPASS_MS * RATE / 1000) + 1)
    allpass[[0, -1]] = 1, -ALLPASS_GAIN
    assert_nulls(tail, scaled_like(lfilter(allpass[::-1], allpass, echoes), tail), limit_db=-80)
