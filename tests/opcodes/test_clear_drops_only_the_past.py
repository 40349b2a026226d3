import numpy as np
import pytest

from support.nulling import assert_nulls
from support.signals import noise, pulses, steps
from support.takes import AudioRate, liveconv_take, xtvconv_take

PERIODS = 600
SOUND = noise(16 * PERIODS, seed=1)
TABLE = noise(3000, seed=2)

any_partition = pytest.mark.parametrize("partition", [1, 4, 64, 512])


@pytest.mark.parametrize("period", [20, 21])
def test_impulse_just_after_a_clear_comes_out(period):
    arrival = 16 * period + 8
    sound = pulses(1024, {arrival: 0.3})
    clear = pulses(64, {period: 1})
    take = liveconv_take(sound, pulses(256, {0: 1}), partition=64, clear=clear, ksmps=16)
    assert_nulls(take.play(), pulses(1024, {arrival + 64: 0.3}))


@any_partition
def test_tail_stops_at_once(partition):
    sound = SOUND * steps(len(SOUND), {0: 1, 16 * 203: 0})
    clear = pulses(PERIODS, {203: 1})
    audio = liveconv_take(sound, TABLE, partition=partition, clear=clear, ksmps=16).play()
    assert audio[16 * 203 - 1] != 0
    assert not audio[16 * 203 :].any()


@any_partition
@pytest.mark.parametrize(
    "clear",
    [
        pulses(PERIODS, {0: 1, 50: 1, 320: 1}),
        pulses(PERIODS, {37: 1, 38: -1, 301: 1}),
        steps(PERIODS, {250: 1, 290: 0}),
    ],
    ids=["while-loading", "inside-a-block", "held"],
)
def test_response_and_later_input_stay(clear, partition):
    liveconv_take(SOUND, TABLE, partition=partition, clear=clear, ksmps=16).check()


@any_partition
@pytest.mark.parametrize("request_period", [201, 202])
@pytest.mark.parametrize(("first", "second"), [(-1, 1), (1, -1), (1, 1)])
def test_pending_request_survives(first, second, request_period, partition):
    update = pulses(PERIODS, {0: first, request_period: second})
    clear = pulses(PERIODS, {202: 1})
    liveconv_take(SOUND, TABLE, partition=partition, update=update, clear=clear, ksmps=16).check()


@pytest.mark.parametrize("trigger", [0, AudioRate(np.zeros(len(SOUND)))], ids=["k", "a"])
@pytest.mark.parametrize("delay", [0, 100, 3000])
@pytest.mark.parametrize("end", [204, 230])
def test_xtvconv_is_silent_and_then_starts_afresh(end, delay, trigger):
    other = noise(len(SOUND), seed=3)
    # Frozen across the clear, so that a stored sample which survived it would be heard.
    update = steps(PERIODS, {0: 1, 190: 0, 260: 1})
    sizes = {"max_length": 2500, "delay": delay, "ksmps": 16}
    take = xtvconv_take(SOUND, other, update_b=update, trigger=trigger, **sizes)
    take.arguments.append(take.connect("clear", steps(PERIODS, {203: 1, end: 0}))[0])
    fresh = xtvconv_take(SOUND[16 * end :], other[16 * end :], update_b=update[end:], **sizes)
    audio = take.play()
    assert_nulls(audio[: 16 * 203], take.expected[: 16 * 203])
    assert not audio[16 * 203 : 16 * end].any()
    assert_nulls(audio[16 * end :], fresh.expected)
