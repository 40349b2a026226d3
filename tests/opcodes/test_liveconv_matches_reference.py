import numpy as np
import pytest

from crossconv.harness import run
from support.nulling import assert_nulls
from support.signals import noise, pulses, steps
from support.takes import liveconv_take

PERIODS = 400
SOUND = noise(16 * PERIODS, seed=1)
TABLE = noise(1500, seed=2)

both_names = pytest.mark.parametrize("length", [None, 0], ids=["liveconv", "xliveconv"])


@pytest.mark.parametrize("partition", [1, 2, 4, 32, 64, 1024])
@pytest.mark.parametrize("taps", [1, 3, 65, 3001])
def test_one_load_is_plain_convolution(taps, partition):
    table = noise(taps, seed=2)
    delayed = np.pad(SOUND, (partition if partition > 1 else 0, 0))
    audio = liveconv_take(SOUND, table, partition=partition).play()
    assert_nulls(audio, np.convolve(delayed, table)[: len(SOUND)])


@both_names
@pytest.mark.parametrize("partition", [1, 2, 16, 64, 256])
def test_loads_and_unloads(partition, length):
    update = pulses(PERIODS, {7: 1, 100: 1, 130: -1, 170: 1, 200: 1, 330: -1})
    liveconv_take(SOUND, TABLE, partition=partition, update=update, length=length, ksmps=16).check()


@pytest.mark.parametrize(
    "requests",
    [{41: 1, 42: -1, 44: -1}, {41: -1, 42: 1, 44: 1}, {40: -1, 41: 1}],
    ids=["load-wins", "unload-wins", "on-a-border-then-for-the-next"],
)
def test_first_request_for_a_border_wins(requests):
    update = pulses(PERIODS, {0: 1, **requests})
    liveconv_take(SOUND, TABLE, partition=64, update=update, ksmps=16).check()


@pytest.mark.parametrize("value", [0.6, -0.6, 1.4, 2, -2, np.nan, np.inf])
def test_other_update_values_do_nothing(value):
    update = pulses(PERIODS, {0: value, 100: 1, 200: value})
    take = liveconv_take(SOUND, TABLE, partition=64, update=update, ksmps=16)
    audio = take.play()
    assert not audio[: 16 * 100 + 64].any()
    assert_nulls(audio, take.expected)


@pytest.mark.parametrize(("partition", "ksmps"), [(1, 1), (1, 16), (4, 1), (64, 16), (16, 100)])
def test_update_held_at_one_loses_nothing(partition, ksmps):
    sound, table = SOUND[:1600], TABLE[:300]
    liveconv_take(sound, table, partition=partition, update=1, ksmps=ksmps).check()


@pytest.mark.parametrize("partition", [1, 16, 128])
def test_response_length_at_control_rate(partition):
    update = pulses(PERIODS, {0: 1, 50: 1, 150: -1, 163: 1, 165: 1, 260: 1, 330: 1})
    length = steps(
        PERIODS,
        {0: 1200.9, 50: 100, 70: 900, 150: 10, 163: 777, 165: 5, 260: np.nan, 300: -1, 330: 1e12},
    )
    liveconv_take(SOUND, TABLE, partition=partition, update=update, length=length, ksmps=16).check()


def test_default_length_is_the_whole_table():
    orchestra = """
        instr 1
        aout xliveconv inch:a(1), 1, 1, 1, 0
        out aout
        endin
    """
    audio = run(orchestra, [SOUND], tables={1: TABLE}).audio[:, 0]
    assert_nulls(audio, np.convolve(SOUND, TABLE)[: len(SOUND)])


def test_a_minute_of_padding_changes_nothing():
    padded = np.pad(TABLE, (0, 60 * 48000))
    audio = liveconv_take(SOUND, padded, partition=64).play()
    assert_nulls(audio, liveconv_take(SOUND, TABLE, partition=64).expected)
