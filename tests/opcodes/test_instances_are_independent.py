from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import numpy as np
import pytest

from crossconv.harness import run
from support.modes import MODES, SIZE, TABLE
from support.nulling import assert_nulls
from support.signals import noise, two_noises
from support.takes import laivconv_take, liveconv_take, tvconv_take, xtvconv_take


def test_instances_on_several_threads_give_the_same_bits():
    a, b = two_noises(60_000)
    takes = 2 * [
        laivconv_take(a, b, block=100, max_blocks=200, max_processes=4, ksmps=1000),
        xtvconv_take(b, a, max_length=25_000, ksmps=1000),
        tvconv_take(a, b, partition=64, length=16384, ksmps=1000),
        liveconv_take(a, noise(25_000, seed=3), partition=16, ksmps=1000),
    ]
    together = Barrier(len(takes))

    def play(take):
        together.wait(timeout=30)
        return take.play()

    with ThreadPoolExecutor(len(takes)) as pool:
        results = list(pool.map(play, takes))
    for take, audio in zip(takes, results, strict=True):
        assert_nulls(audio, take.expected)
        assert np.array_equal(audio, take.play())


@pytest.mark.parametrize("threads", [1, 2])
def test_all_opcodes_in_one_orchestra(threads):
    a, b = two_noises(3000)
    numbered = list(enumerate(MODES.values(), start=1))
    orchestra = "".join(
        mode.orchestra()
        .replace("instr 1", f"instr {number}")
        .replace("out aout", f"outch {number}, aout")
        for number, mode in numbered
    )
    audio = run(
        orchestra,
        [a, b],
        score="\n".join(f"i{number} 0 1" for number, _ in numbered),
        tables={1: TABLE},
        ksmps=500,
        output_channels=len(numbered),
        options=[f"--num-threads={threads}"],
    ).audio
    for number, mode in numbered:
        mode.check(audio[:, number - 1], a, b, SIZE)
