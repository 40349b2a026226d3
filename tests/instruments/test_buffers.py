"""The shared opcodes that record and replay sound do so sample for sample."""

import numpy as np
import pytest

from crossconv.csd import inline_includes
from crossconv.harness import run
from crossconv.locations import instrument_dir
from support.playing import noise

pytestmark = pytest.mark.parametrize("sample_rate", [44100, 48000])


def perform(udo, body, inputs, sample_rate, **settings):
    includes = "".join(f'#include "udo/{name}.udo"\n' for name in ("controls", "signals", udo))
    orchestra = f"{inline_includes(includes, instrument_dir())}\ninstr 1\n{body}\nendin"
    return run(orchestra, inputs, sample_rate=sample_rate, ksmps=32, **settings).audio[:, 0]


def test_a_freeze_loops_what_came_just_before_it(sample_rate):
    played = noise(0.6)
    body = """
        kfreeze chnget "freeze"
        kstart chnget "start"
        aheld, kfrozen freeze_input inch:a(1), kfreeze, kstart, 0, 960, 0.005, 0, 0.05
        out aheld"""
    controls = {"freeze": [0] * 100 + [1], "start": np.arange(500) % 30 == 10}
    output = perform("freeze", body, [played], sample_rate, controls=controls)
    assert np.array_equal(output[:3200], played[:3200])
    assert np.array_equal(output[3250:3900], played[2290:2940])
    assert np.array_equal(output[4160:], output[3200:-960])
