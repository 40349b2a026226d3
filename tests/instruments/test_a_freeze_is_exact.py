"""A freeze records and replays sound sample for sample."""

import numpy as np
import pytest

from support.parts import Part
from support.playing import noise
from support.timeline import process_with_changes

pytestmark = pytest.mark.parametrize("sample_rate", [44100, 48000])


def test_a_freeze_loops_what_came_just_before_it(sample_rate):
    played = noise(0.6).astype(np.float32)[: 400 * 32]
    block = np.column_stack([played, np.arange(len(played)) % 960 == 320])
    with Part("freeze", sample_rate, fade_seconds=0.005) as part:
        output = process_with_changes(part, block, [(3200, "freeze_1", 1)])[:, 0]
    assert np.array_equal(output[:3200], played[:3200])
    assert np.array_equal(output[3250:3900], played[2290:2940])
    assert np.array_equal(output[4160:], output[3200:-960])
