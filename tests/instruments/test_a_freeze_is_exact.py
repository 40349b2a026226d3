"""A freeze records and replays sound sample for sample."""

import numpy as np
import pytest

from crossconv.harness import run
from support.playing import noise

pytestmark = pytest.mark.parametrize("sample_rate", [44100, 48000])


def test_a_freeze_loops_what_came_just_before_it(sample_rate):
    played = noise(0.6).astype(np.float32)
    orchestra = """
        instr 1
        kfreeze chnget "freeze"
        kstart chnget "start"
        aheld, aside, kfrozen xcfreeze inch:a(1), a(0), kfreeze, kstart, 960, 1
        out aheld
        endin"""
    controls = {"freeze": [0] * 100 + [1], "start": np.arange(500) % 30 == 10}
    output = run(orchestra, [played], sample_rate=sample_rate, ksmps=32, controls=controls).audio[
        :, 0
    ]
    assert np.array_equal(output[:3200], played[:3200])
    assert np.array_equal(output[3250:3900], played[2290:2940])
    assert np.array_equal(output[4160:], output[3200:-960])
