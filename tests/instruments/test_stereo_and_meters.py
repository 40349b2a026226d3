"""Width makes two channels of one without harm to mono, and the meters read true."""

import numpy as np
import pytest

from support.moves import perform
from support.nulling import null_db
from support.playing import CONVOLVERS, RATE, instrument, noise

pytestmark = pytest.mark.parametrize("name", CONVOLVERS)


def test_width_decorrelates_the_channels_and_cancels_in_mono(name):
    sounds = noise(0.5) / 4, noise(0.5, seed=1) / 4
    narrow, wide = (perform(name, sounds, {"width": width}, []) for width in (0, 1))
    assert np.array_equal(narrow[:, 0], narrow[:, 1])
    assert abs(np.corrcoef(wide.T)[0, 1]) < 0.15
    assert null_db(wide.mean(axis=1), narrow[:, 0]) < -110


def test_the_meters_show_peaks_from_minus_60_db(name):
    tone = np.sin(2 * np.pi * 440 * np.arange(3200) / RATE)
    controls = {"gain_1_db": -6, "wet": 0, "dry": 1, "output_db": -12}
    with instrument(name).start(RATE, controls) as performance:
        output = performance.process(np.outer(tone, [0.1, 0.01, 0, 0]))
        meters = ["input_meter_1", "input_meter_2", "output_meter_left", "output_meter_right"]
        shown_db = [60 * (performance.get_control(meter) - 1) for meter in meters]
    output_db = 20 * np.log10(np.abs(output).max(axis=0))
    assert shown_db == pytest.approx([-26, -40, *output_db], abs=0.2)
