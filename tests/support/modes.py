"""Every opcode in each of its modes, for tests of what surrounds the call.

A mode's code reads a1, a2, isize and table 1, and writes aout. Its sound does not depend on ksmps.
"""

from collections.abc import Callable
from dataclasses import dataclass

import pytest

from crossconv import reference
from crossconv.harness import run
from support.nulling import assert_nulls
from support.signals import noise
from support.takes import STOCK_NAMES, assert_engine_ran

TABLE = noise(700, seed=3)
SIZE = 64


@dataclass(frozen=True)
class Mode:
    opcode: str
    arguments: str
    reference: Callable

    def code(self, output="aout"):
        return f"kfirst init 1\n{output} {self.opcode} {self.arguments}\nkfirst = 0"

    def orchestra(self, output="aout"):
        return f"""
            instr 1
            isize = {SIZE}
            a1 inch 1
            a2 inch 2
            {self.code(output)}
            out {output}
            endin
        """

    def check(self, audio, a, b, size=SIZE):
        assert_nulls(audio, self.reference(a, b, size))
        if self.opcode in STOCK_NAMES:
            assert_engine_ran(audio)


def play(orchestra, inputs, **options):
    return run(orchestra, inputs, tables={1: TABLE}, **options).audio[:, 0]


def _laivconv(block, norm):
    return Mode(
        "laivconv",
        f"a1, a2, {block}, isize, 2, 0, 0, {norm}",
        lambda a, b, size: reference.laivconv(
            a, b, block=block, max_blocks=size, max_processes=2, norm=norm
        ),
    )


MODES = {
    "laivconv-block-1": _laivconv(block=1, norm=0),
    "laivconv-norm-0": _laivconv(block=12, norm=0),
    "laivconv-norm-1": _laivconv(block=12, norm=1),
    "laivconv-norm-2": _laivconv(block=12, norm=2),
    "xtvconv-no-delay": Mode(
        "xtvconv",
        "a1, a2, 1, 1, 0, 9 * isize",
        lambda a, b, size: reference.xtvconv(a, b, max_length=9 * size),
    ),
    "xtvconv-gated": Mode(
        "xtvconv",
        "a1, a2, a2, a1, isize + 3, 9 * isize, 7 * isize",
        lambda a, b, size: reference.xtvconv(
            a, b, max_length=9 * size, delay=size + 3, length=7 * size, update_a=b, update_b=a
        ),
    ),
    "tvconv-no-delay": Mode(
        "tvconv",
        "a1, a2, 1, 1, 1, 5 * isize",
        lambda a, b, size: reference.tvconv(a, b, partition=1, length=5 * size),
    ),
    "tvconv-partitioned": Mode(
        "tvconv",
        "a1, a2, 1, 1, isize, 8 * isize",
        lambda a, b, size: reference.tvconv(a, b, partition=size, length=8 * size),
    ),
    "liveconv-no-delay": Mode(
        "liveconv",
        "a1, 1, 1, kfirst, 0",
        lambda a, b, size: reference.liveconv(a, TABLE, partition=1),
    ),
    "liveconv-partitioned": Mode(
        "liveconv",
        "a1, 1, isize, kfirst, 0",
        lambda a, b, size: reference.liveconv(a, TABLE, partition=size),
    ),
    "xliveconv": Mode(
        "xliveconv",
        "a1, 1, isize, kfirst, 0, 555",
        lambda a, b, size: reference.liveconv(a, TABLE, partition=size, length=555),
    ),
}

every_mode = pytest.mark.parametrize("mode", MODES.values(), ids=MODES)
