import numpy as np
import pytest
from scipy.signal import butter, sosfilt

from support.level_opcodes import perform

RATE = 48000
TIMES = np.arange(3 * RATE) / RATE


def edge(seconds):
    return np.clip((TIMES - seconds) / 0.02, 0, 1)


def click_db(hz=220, steps_db=(20, 0), segment=32768, hold=0):
    """The peak above 4 kHz, of two tones 1 % apart that change their levels at 1.5 s."""
    players = []
    for tone_hz, step_db in zip((hz, 1.01 * hz), steps_db, strict=True):
        change = 1 + (10 ** (step_db / 20) - 1) * edge(1.5)
        envelope = (edge(0.1) - edge(2.5)) * change / change.max()
        players.append(0.3 * envelope * np.sin(2 * np.pi * tone_hz * TIMES))
    line = f"a1 autolevel xtvconv(a1, a2, 1, 1, 0, {segment}), a1, a2, k1"
    output = perform(line, *players, sample_rate=RATE, controls={"k": hold})[:, 0]
    assert np.abs(output).max() > 0.05
    highs = sosfilt(butter(12, 4000, "highpass", fs=RATE, output="sos"), output)
    return 20 * np.log10(np.abs(highs).max())


@pytest.mark.parametrize("hz", [55, 220, 880])
@pytest.mark.parametrize("steps_db", [(20, 0), (0, 20), (-20, 0), (20, 20), (-20, -20), (20, -20)])
def test_swells_and_drops(hz, steps_db):
    assert click_db(hz, steps_db) < -70


@pytest.mark.parametrize("segment", [4096, 12000, 65536])
def test_any_segment_length(segment):
    assert click_db(segment=segment) < -70


@pytest.mark.parametrize(("start", "end"), [(1.0, 1.4), (1.51, 1.6), (1.55, 2.0), (1.8, 2.2)])
def test_switching_khold(start, end):
    hold = (edge(start) > 0) & (edge(end) == 0)
    assert click_db(hold=hold[::32].astype(float)) < -70
