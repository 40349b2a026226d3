"""Denormals are what makes a recursive tail slow as it dies. The benchmark times the silence."""

import numpy as np
import pytest

from crossconv.harness import Performance
from support.reverb_opcode import TAILS, room_file

RATE, KSMPS, MINUTES = 8000, 1000, 2


@pytest.mark.parametrize("mode", TAILS.values(), ids=TAILS)
def test_a_click_ends_in_minutes_of_exact_zeros(mode):
    orchestra = f"""
        instr 1
        a1 inch 1
        aL, aR hybridverb a1, a1, "{room_file()}", \\
          4, 0, 0, 1, 1, 1, 0, 0, {mode}, 0, 0, 0, 0, 0, 6, 0, 1
        out aL, aR
        endin
    """
    click = np.zeros((60 * MINUTES * RATE, 2))
    click[0] = 1
    with Performance(orchestra, sample_rate=RATE, ksmps=KSMPS, output_channels=2) as performance:
        output = performance.process(click)
    # Csound makes this thread read denormals as zero, so only the bits can tell.
    sizes = np.abs(output).view(np.uint64)
    assert sizes[RATE : 2 * RATE].all()
    assert sizes[sizes > 0].min() >= np.float64(np.finfo(np.float32).tiny).view(np.uint64)
    assert not sizes[30 * RATE :].any()
