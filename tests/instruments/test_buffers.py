"""The shared opcodes that record and replay sound do so sample for sample."""

import numpy as np
import pytest

from crossconv.csd import inline_includes
from crossconv.harness import run
from crossconv.locations import instrument_dir
from support.nulling import null_db
from support.playing import noise

pytestmark = pytest.mark.parametrize("sample_rate", [44100, 48000])


def perform(udo, body, inputs, sample_rate, **settings):
    includes = "".join(f'#include "udo/{name}.udo"\n' for name in ("controls", "signals", udo))
    orchestra = f"{inline_includes(includes, instrument_dir())}\ninstr 1\n{body}\nendin"
    return run(orchestra, inputs, sample_rate=sample_rate, ksmps=32, **settings).audio[:, 0]


def test_a_take_is_convolved_while_it_is_recorded(sample_rate):
    played, recorded = noise(0.3), noise(0.3, seed=1)
    body = """
        iresponse new_buffer 1
        kupdate, klength record_response inch:a(2), iresponse, 0, pressed(1), 0, 0.1
        out xliveconv:a(inch:a(1), iresponse, 1, kupdate, 0, klength)
    """
    output = perform(
        "response", body, [played, recorded], sample_rate, controls={"fade_out_seconds": 0.01}
    )
    length = sample_rate // 10
    fade = np.minimum((length - np.arange(length)) / (sample_rate // 100), 1)
    assert null_db(output, np.convolve(played, recorded[:length] * fade)[: len(played)]) < -110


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
