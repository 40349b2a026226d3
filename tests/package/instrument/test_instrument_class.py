"""An Instrument's output has no latency and the whole tail, and comes as the input does."""

from itertools import islice, repeat

import numpy as np
import pytest

from crossconv import InputError, Instrument
from support.nulling import assert_nulls
from support.signals import noise, steps


def echoed(sound):
    return (np.pad(sound, (0, 20000)) + np.pad(sound, (20000, 0)) / 2)[:, None]


@pytest.mark.parametrize("frames", [1, 16300, 16384, 40001])
def test_the_latency_is_removed_and_the_tail_kept(echo, frames):
    sound = noise(frames, seed=1)
    assert_nulls(echo.render(sound), echoed(sound))


def test_start_leaves_the_latency_in(echo):
    with echo.start() as performance:
        assert np.flatnonzero(performance.process(np.ones((160, 2))))[0] == 100


def test_silence_is_as_long_as_the_longest_sound(echo):
    assert echo.render(np.zeros(5), np.zeros(16380)).shape == (16380, 1)


def test_controls_change_in_the_period_that_holds_their_time(echo):
    changes = [(0.5, "gain", "0.25"), (165 / 48000, "gain", 2)]
    output = echo.render(np.ones(30000), controls={"gain": 0.5}, changes=changes)
    assert_nulls(output, echoed(steps(30000, {0: 0.5, 160: 2, 24000: 0.25})))


def test_a_stream_reads_no_further_than_it_has_played(echo):
    source = repeat(np.ones(1000), 1000)
    played = sum(map(len, islice(echo.stream([source]), 3)))
    read = 1000 * (1000 - len(list(source)))
    assert 0 < read - played < 2000
    assert played < 100000


def test_a_misspelt_name_gets_a_suggestion(echo):
    with pytest.raises(InputError, match="did you mean 'tvconvolver'"):
        Instrument("tvconvolve")
    with pytest.raises(InputError, match="did you mean 'gain'"):
        echo.render([1], controls={"gian": 1})
