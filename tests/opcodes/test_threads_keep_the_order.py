"""With -j2, an instrument that reads what another writes must still wait for it."""

import numpy as np
import pytest

from crossconv.harness import run
from support.signals import two_noises

SOUND, RECORDED = two_noises(4096)

# The loop makes the writer late, so that a reader which does not wait for it shows.
RECORDER = """
    instr 1
    kcount = 0
    while kcount < 20000 do
      kcount += 1
    od
    tablew inch:a(2), round(line:a(0, 1, sr)), 1
    endin
"""


@pytest.mark.parametrize(
    "reader",
    [
        "aout liveconv ain, 1, 64, kfirst, 0",
        "aout xliveconv ain, 1, 64, kfirst, 0",
        "klevels[] responselevel ain, 1, kfirst, 0\naout keeplevel ain, klevels",
    ],
    ids=["liveconv", "xliveconv", "responselevel"],
)
def test_a_table_is_read_after_it_is_recorded(reader):
    orchestra = f"""
        {RECORDER}
        instr 2
        kfirst init 1
        ain inch 1
        {reader}
        kfirst = 0
        out aout
        endin
    """
    one, two = (
        run(
            orchestra,
            [SOUND, RECORDED],
            score="i 1 0 1\ni 2 0 1",
            tables={1: np.zeros(4096)},
            options=[f"-j{threads}"],
        ).audio
        for threads in (1, 2)
    )
    assert one.any()
    np.testing.assert_array_equal(two, one)
