import numpy as np
import pytest

from crossconv import reference
from crossconv.harness import run
from support.nulling import assert_nulls
from support.signals import noise, pulses, steps, two_noises
from support.takes import AudioRate, xtvconv_take

PERIODS = 160
FRAMES = 64 * PERIODS
A, B = two_noises(FRAMES)


@pytest.mark.parametrize("max_length", [1, 2, 3, 31, 32, 33, 65, 1000, 4097, 8193])
def test_any_length_without_rounding(max_length):
    xtvconv_take(A, B, max_length=max_length).check()


@pytest.mark.parametrize("max_length", [50, 3001])
@pytest.mark.parametrize("delay", [1, 2, 31, 32, 63, 64, 65, 100, 1024, 5000])
def test_any_delay_without_rounding(delay, max_length):
    xtvconv_take(A, B, max_length=max_length, delay=delay).check()


@pytest.mark.parametrize("update_a", [noise(PERIODS, seed=3), AudioRate(noise(FRAMES, seed=3))])
@pytest.mark.parametrize("update_b", [noise(PERIODS, seed=4), AudioRate(noise(FRAMES, seed=4))])
def test_inputs_are_held_where_update_is_not_positive(update_a, update_b):
    xtvconv_take(A, B, max_length=777, update_a=update_a, update_b=update_b).check()


def test_frozen_input_is_a_fixed_filter():
    take = xtvconv_take(A, B, max_length=640, update_b=steps(PERIODS, {0: 1, 10: 0}))
    assert_nulls(take.play(), np.convolve(A, B[:640])[:FRAMES])


@pytest.mark.parametrize("delay", [0, 100])
def test_length_at_control_rate(delay):
    length = steps(PERIODS, {0: 300.9, 20: 1400, 35: 1, 38: 17, 45: np.nan, 80: 0.5, 110: 1e12})
    frozen = steps(PERIODS, {0: 1, 30: 0, 100: 1})
    xtvconv_take(A, B, max_length=1500, delay=delay, length=length, update_b=frozen).check()


@pytest.mark.parametrize("delay", [0, 256])
@pytest.mark.parametrize(
    "trigger",
    [
        pulses(PERIODS, {0: 1, 40: 1, 41: -1, 50: 0.25}),
        1,
        AudioRate(pulses(FRAMES, {0: 1, 2501: 1, 2502: -1, 2503: 0.25, 3333: 1, 6333: 1})),
        AudioRate(steps(FRAMES, {2900: 1, 6000: 0})),
    ],
    ids=["k-rate", "k-rate-held", "a-rate", "a-rate-held"],
)
def test_trigger_restarts_the_segment_now(trigger, delay):
    xtvconv_take(A, B, max_length=3000, delay=delay, trigger=trigger).check()


def test_ever_shorter_events_all_ring_together():
    starts = 8192 - 8192 // 2 ** np.arange(1, 14)
    trigger = AudioRate(pulses(FRAMES, dict.fromkeys(starts, 1)))
    xtvconv_take(A, B, max_length=4096, trigger=trigger).check()


def test_defaults_are_the_whole_length_and_no_trigger():
    orchestra = """
        instr 1
        aout xtvconv inch:a(1), inch:a(2), 1, 1, 0, 999
        out aout
        endin
    """
    assert_nulls(run(orchestra, [A, B]).audio[:, 0], reference.xtvconv(A, B, max_length=999))
