"""Seeded performances. Sizes are drawn evenly on a log scale, so that every band is reached."""

import numpy as np
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from support.nulling import assert_nulls
from support.takes import AudioRate, laivconv_take, liveconv_take, tvconv_take, xtvconv_take

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow],
)
seeds = st.integers(0, 2**32 - 1)
short_and_long = pytest.mark.parametrize(
    "longest", [(1, 2000), (2000, 150_000)], ids=["short", "long"]
)


class Dice:
    """The random parts of one performance, which lasts about three times its segment size."""

    def __init__(self, seed, sizes):
        self.rng = np.random.default_rng(seed)
        self.size = self.between(*sizes)
        self.ksmps = self.between(1 + self.size // 300, 1024)
        self.periods = (3 * self.size + 2000) // self.ksmps + 2
        self.frames = self.periods * self.ksmps

    def between(self, low, high):
        return int(np.exp(self.rng.uniform(np.log(low), np.log(high + 1))))

    def pulses(self, count, values=(1,), most=8):
        signal = np.zeros(count)
        for position in self.rng.integers(0, count, self.rng.integers(0, most + 1)):
            signal[position : position + self.rng.choice([1, 1, 3])] = self.rng.choice(values)
        return signal

    def steps(self, count, values):
        sections = np.cumsum(self.pulses(count)).astype(int)
        return self.rng.choice(values, sections[-1] + 1)[sections]

    def sound(self, count):
        """Noise with stretches of exact silence."""
        return self.rng.uniform(-1, 1, count) * self.steps(count, [0, 0.3, 1, 1])

    def lengths(self, longest):
        shortest = 1 + longest // 200
        return self.steps(self.periods, [0, longest, *self.rng.uniform(shortest, longest + 1, 2)])

    def either_rate(self, make):
        return AudioRate(make(self.frames)) if self.rng.random() < 0.5 else make(self.periods)

    def gate(self):
        return self.either_rate(lambda count: self.steps(count, [-1, 0, 0.5, 1, 1, 1]))


def check_if_audible(take):
    assume(np.abs(take.expected).max() > 1e-6)
    take.check()


@short_and_long
@seeded
@given(seed=seeds, norm=st.integers(0, 2), max_processes=st.integers(1, 6))
def test_laivconv(longest, seed, norm, max_processes):
    dice = Dice(seed, longest)
    block = dice.between(1 + dice.size // 2000, min(dice.size, 5000))
    take = laivconv_take(
        dice.sound(dice.frames),
        dice.sound(dice.frames),
        block=block,
        max_blocks=dice.size // block,
        max_processes=max_processes,
        trigger=dice.either_rate(dice.pulses),
        norm=norm,
        blocks=dice.lengths(dice.size // block),
        ksmps=dice.ksmps,
    )
    check_if_audible(take)


@short_and_long
@seeded
@given(seed=seeds, delayed=st.booleans())
def test_xtvconv(longest, seed, delayed):
    dice = Dice(seed, longest)
    take = xtvconv_take(
        dice.sound(dice.frames),
        dice.sound(dice.frames),
        max_length=dice.size,
        delay=dice.between(1, dice.size) if delayed else 0,
        update_a=dice.gate(),
        update_b=dice.gate(),
        length=dice.lengths(dice.size),
        trigger=dice.either_rate(dice.pulses),
        ksmps=dice.ksmps,
    )
    check_if_audible(take)


@short_and_long
@seeded
@given(seed=seeds)
def test_xliveconv(longest, seed):
    dice = Dice(seed, longest)
    update = dice.pulses(dice.periods, values=[1, 1, 1, -1, 0.6], most=4)
    update[0] = 1
    take = liveconv_take(
        dice.sound(dice.frames),
        dice.sound(dice.size),
        partition=2 ** (dice.between(1 + dice.size // 2000, dice.size).bit_length() - 1),
        update=update,
        clear=dice.pulses(dice.periods, most=2),
        length=dice.lengths(dice.size),
        ksmps=dice.ksmps,
    )
    check_if_audible(take)


@seeded
@given(seed=seeds)
def test_tvconv_against_the_builtin(seed):
    dice = Dice(seed, (1, 3000))
    take = tvconv_take(
        dice.sound(dice.frames),
        dice.sound(dice.frames),
        partition=dice.between(1, 512),
        length=dice.size,
        update_a=dice.gate(),
        update_b=dice.gate(),
        ksmps=dice.ksmps,
    )
    check_if_audible(take)
    assert_nulls(take.play(), take.play_builtin())
