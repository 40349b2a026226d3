"""The instruments add no delay, and tell the truth about their tails."""

import numpy as np
import pytest

from crossconv.instrument import Instrument
from support.playing import CONVOLVERS, RATE, level_db, noise

pytestmark = pytest.mark.parametrize("name", CONVOLVERS)


def perform(name, first, second, seconds):
    with Instrument(name).start(RATE) as performance:
        block = np.zeros((round(seconds * RATE / 32) * 32, 4))
        block[: len(first), 0], block[: len(second), 1] = first, second
        output = performance.process(block)
        return output, *map(performance.get_control, ("latency_samples", "tail_seconds"))


def test_the_first_sample_is_heard_at_once(name):
    click = np.append(np.zeros(100), 0.5)
    output, latency_samples, _ = perform(name, click, np.full(200, 0.5), 0.02)
    # Rounding noise may fill the control period that it falls in.
    assert np.flatnonzero(np.abs(output[:, 0]) > 1e-6 * np.abs(output).max())[0] == 100
    assert latency_samples == 0


def test_the_sound_ends_within_the_published_tail(name):
    output, _, tail_seconds = perform(name, noise(1.6), noise(1.6, seed=1), 5.5)
    after_tail = output[round((1.6 + tail_seconds) * RATE) :]
    assert level_db(output[round(1.6 * RATE) : round(1.8 * RATE)]) > -35
    assert np.abs(after_tail).max() < 1e-6
