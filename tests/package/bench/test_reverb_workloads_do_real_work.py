import numpy as np
import pytest

from crossconv.bench.groups.reverb import MODES, Rooms, ftconv
from crossconv.bench.timing import TimedPerformance, noise


@pytest.mark.parametrize("mode", [*MODES, "ftconv"])
def test_the_timed_reverb_rings_beyond_its_head(mode, tmp_path):
    if mode == "ftconv":
        workload = ftconv("aout ftconv a1, 1, 64", channels=1)
    else:
        workload = Rooms(tmp_path).workload(mode, seconds=1, channels=1)
    burst = np.zeros((200 * 64, 2))
    burst[64:128, 0] = noise(64, seed=0)
    with TimedPerformance(workload) as performance:
        assert np.abs(performance.process(burst)[-1000:]).max() > 1e-3
