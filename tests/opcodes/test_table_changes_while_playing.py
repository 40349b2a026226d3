import numpy as np
import pytest

from crossconv import reference
from crossconv.harness import CsoundError, Performance, run
from support.nulling import assert_nulls
from support.signals import noise, pulses, two_noises
from support.takes import assert_engine_ran, convolve, liveconv_take

KSMPS = 48
PERIODS = 200
SOUND, RECORDED = two_noises(KSMPS * PERIODS)
TAPS = 2500
SOME_REQUESTS = pulses(PERIODS, {1: 1, 60: 1, 75: 1, 78: 1, 100: -1, 110: 1})


def table_in(period):
    """New in every period, so that a block read too early or too late shows."""
    return noise(TAPS, seed=100 + period)


def play_rewriting(take, **options):
    blocks = []
    with Performance(
        take.orchestra, ksmps=KSMPS, input_channels=1, tables=take.tables, **options
    ) as performance:
        for period, block in enumerate(SOUND.reshape(PERIODS, KSMPS, 1)):
            performance.table(1)[:] = table_in(period)
            for name, values in take.controls.items():
                performance.set_control(name, values[period])
            blocks.append(performance.process(block)[:, 0])
    return np.concatenate(blocks)


@pytest.mark.parametrize("update", [SOME_REQUESTS, 1], ids=["some-requests", "update-held"])
@pytest.mark.parametrize("partition", [16, 64, 512])
def test_each_block_is_read_just_in_time(partition, update):
    take = liveconv_take(SOUND, table_in(0), partition=partition, update=update, ksmps=KSMPS)
    audio = play_rewriting(take)
    assert_engine_ran(audio)
    expected = reference.liveconv(
        SOUND, table_in, partition=partition, ksmps=KSMPS, update=update, stock=True
    )
    assert_nulls(audio, expected)
    if update is SOME_REQUESTS:  # with kupdate held, the built-in writes outside its buffers
        assert_nulls(audio, play_rewriting(take, library=False))


@pytest.mark.parametrize("partition", [1, 2, 64])
def test_rewriting_with_clears_and_lengths(partition):
    take = liveconv_take(
        SOUND,
        table_in(0),
        partition=partition,
        update=SOME_REQUESTS,
        clear=pulses(PERIODS, {30: 1, 170: 1}),
        length=np.linspace(2600, 900, PERIODS),
        ksmps=KSMPS,
    )
    tables = [table_in(period) for period in range(PERIODS)]
    expected = reference.liveconv(
        SOUND, tables.__getitem__, partition=partition, ksmps=KSMPS, **take.controls
    )
    assert_nulls(play_rewriting(take), expected)


@pytest.mark.parametrize("partition", [1, 64])
def test_response_plays_while_it_is_recorded(partition):
    orchestra = f"""
        instr 1
        kfirst init 1
        tablew inch:a(2), round(line:a(0, 1, sr)), 1
        aout liveconv inch:a(1), 1, {partition}, kfirst, 0
        kfirst = 0
        out aout
        endin
    """
    audio = run(orchestra, [SOUND, RECORDED], tables={1: np.zeros(16384)}).audio[:, 0]
    assert_engine_ran(audio)
    delayed = np.pad(SOUND, (partition if partition > 1 else 0, 0))
    assert_nulls(audio, convolve(delayed, RECORDED)[: len(SOUND)])


def play_while(opcode, change, **options):
    orchestra = f"""
        instr 1
        aout {opcode} inch:a(1), 1, 64, metro:k(20), 0
        out aout
        endin
        instr 2
        {change}
        endin
    """
    score = "i1 0 10\ni2 0.05 0.01"
    return run(orchestra, [SOUND], score=score, tables={1: table_in(0)}, **options).audio[:, 0]


FREE = "ftfree 1, 0"
RESIZES = ["itable ftgen 1, 0, 16, 10, 1", "itable ftgen 1, 0, 65536, 10, 1"]


@pytest.mark.parametrize("change", RESIZES)
def test_liveconv_follows_a_resized_table_as_the_builtin_does(change):
    audio = play_while("liveconv", change)
    assert_engine_ran(audio)
    assert_nulls(audio, play_while("liveconv", change, library=False))


@pytest.mark.parametrize(
    ("opcode", "change"), [("liveconv", FREE), *(("xliveconv", c) for c in [FREE, *RESIZES])]
)
def test_freed_or_resized_table_is_a_performance_error(opcode, change):
    with pytest.raises(CsoundError, match=rf"\b{opcode}: .*table"):
        play_while(opcode, change)


def test_table_replaced_at_the_same_length_plays_on():
    audio = play_while("liveconv", f"itable ftgen 1, 0, -{TAPS}, -2, 0.3")
    assert_engine_ran(audio)
    assert_nulls(audio[-1000:], 0.3 * SOUND[-1064:-64])
