import functools

import numpy as np
import pytest
from resynthesis import QUOTED_DB, convergence_db, resynthesis

from support.partial_opcodes import BINS, play, rms_db
from support.recordings import recording
from support.signals import noise


@functools.cache
def source_and_copy(name):
    source, rate = recording(name)
    return source, resynthesis(source, rate)


def test_the_measure_fits_no_gain_and_ignores_polarity():
    source = noise(8000, seed=1)
    assert convergence_db(source, -0.9 * source) == pytest.approx(-20)


@pytest.mark.parametrize("name", QUOTED_DB)
def test_each_recording_comes_nearer_than_with_ats(name):
    assert convergence_db(*source_and_copy(name)) < QUOTED_DB[name][0]


def test_the_mean_is_nearer_than_with_loris():
    ours = [convergence_db(*source_and_copy(name)) for name in QUOTED_DB]
    assert np.mean(ours) < np.mean([loris for _, loris in QUOTED_DB.values()])


@pytest.mark.parametrize("name", QUOTED_DB)
def test_each_recording_keeps_its_level_without_clipping(name):
    source, copy = source_and_copy(name)
    assert rms_db(copy) == pytest.approx(rms_db(source), abs=0.5)
    assert np.abs(copy).max() <= 1


def test_a_higher_threshold_selects_fewer_bins_of_a_bell():
    """The thesis's table 4.2, with its FFT size and its thresholds as shares of the peak."""
    bell, rate = recording("perc_bell.flac")
    thresholds = 20 * np.log10([0.01, 0.02, 0.03, 0.05, 0.1, 0.2])
    settings = {"method": BINS, "fftsize": 2048, "seek": 0.1, "sample_rate": rate}
    counts = [
        play(bell[: rate // 2], 0.001, threshold=threshold, **settings).partials[0]
        for threshold in thresholds
    ]
    assert (np.diff(counts) < 0).all()
    assert counts[0] > 5 * counts[-1] > 0
