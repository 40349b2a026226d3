"""What is timed: a line of Csound code, in an instrument that is otherwise always the same."""

from dataclasses import dataclass, replace
from typing import Self

SAMPLE_RATE = 48000
KSMPS = 64
PERIOD_US = 1e6 * KSMPS / SAMPLE_RATE
FOR_EVER = 2**40


@dataclass(frozen=True)
class Pulses:
    """A control that is 1 for the first `width` of `every` periods."""

    every: int
    width: int = 1

    @property
    def code(self) -> str:
        return f"(kperiod % {self.every} < {self.width} ? 1 : 0)"


NEVER = Pulses(FOR_EVER, width=0)
ONCE = Pulses(FOR_EVER)


@dataclass(frozen=True)
class Workload:
    """`code` makes `aout`. It may read the noise `a1` and `a2`, the controls `kevent` and `kclear`,
    and table 1, which holds `table_samples` of noise."""

    code: str
    settle_periods: int  # until the load is steady
    cycle_periods: int  # a stretch whose mean is the long-run mean
    library: bool = True  # False runs Csound's own opcodes
    table_samples: int = 0
    events: Pulses = NEVER
    clears: Pulses = NEVER
    silent_input: int | None = None  # 0 or 1: timed once that input's tail has ended
    ksmps: int = KSMPS

    @property
    def orchestra(self) -> str:
        # A note's period -1 holds only the init pass, so that this is timed on its own.
        return f"""
instr 1
  kperiod init -1
  a1, a2 ins
  kevent = {self.events.code}
  kclear = {self.clears.code}
  if kperiod >= 0 then
    {self.code}
    out aout
  endif
  kperiod += 1
endin
"""

    def emptied(self) -> Self:
        """The same instrument without the code under test."""
        return replace(self, code=EMPTY.code, library=False)


EMPTY = Workload("aout = a1", settle_periods=1024, cycle_periods=512, library=False)


def periods_in(samples: int, ksmps: int = KSMPS) -> int:
    return -(-samples // ksmps)
