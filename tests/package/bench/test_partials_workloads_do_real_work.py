import numpy as np
import pytest
from scipy.signal import find_peaks, get_window

from crossconv.bench.groups.partials import PARTIALS, bank, poscils
from crossconv.bench.timing import TimedPerformance


@pytest.mark.parametrize("workload", [bank(speed=0, voices=1), poscils()], ids=["bank", "poscil"])
def test_every_timed_partial_is_in_the_spectrum(workload):
    with TimedPerformance(workload) as performance:
        sound = performance.process(np.zeros((4096 + 2**16, 2)))[4096:, 0]
    magnitudes = np.abs(np.fft.rfft(sound * get_window("blackmanharris", len(sound))))
    peaks, _ = find_peaks(magnitudes, height=0.03 * magnitudes.max())
    # Between two frames, those that fade in sound beside those that fade out.
    assert PARTIALS <= len(peaks) <= 2 * PARTIALS
