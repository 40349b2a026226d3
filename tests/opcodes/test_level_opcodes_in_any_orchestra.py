import numpy as np
import pytest

from crossconv.harness import CsoundError
from support.level_opcodes import perform
from support.nulling import assert_nulls
from support.playing import RATE, level_db, noise, sound

AUTOLEVEL, WHITEN, PEAKLIMIT = LINES = (
    "a1 autolevel a1, a2, a3",
    "a1 whiten a1, 0.7",
    "a1, a2 peaklimit a1, a2",
)
SIGNALS = 20 * sound("fox.wav", 0.5), noise(0.5), noise(0.5, seed=1)


@pytest.mark.parametrize("line", [AUTOLEVEL, WHITEN])
@pytest.mark.parametrize("ksmps", [1, 65, 1000])
def test_ksmps_makes_no_difference(line, ksmps):
    assert_nulls(perform(line, *SIGNALS, ksmps=ksmps), perform(line, *SIGNALS))


@pytest.mark.parametrize("line", LINES)
def test_0dbfs_makes_no_difference(line):
    assert_nulls(perform(line, *SIGNALS, zero_dbfs=32768), perform(line, *SIGNALS))


@pytest.mark.parametrize("line", LINES)
@pytest.mark.parametrize("sample_rate", [4000, 192000])
def test_the_sample_rate_makes_little_difference(line, sample_rate):
    signals = [noise(0.5 * sample_rate / RATE, seed) for seed in range(3)]
    output = perform(line, *signals, sample_rate=sample_rate)[:, 0]
    assert level_db(output) == pytest.approx(-20, abs=1.5)


@pytest.mark.parametrize("line", [AUTOLEVEL, WHITEN])
def test_each_sample_accurate_note_starts_afresh(line):
    notes = [(5, 3001), (4007, 3001)]
    score = "".join(f"i 2 {start / RATE} {length / RATE}\n" for start, length in notes)
    output = perform(line, *SIGNALS, notes=score, options=["--sample-accurate"])[:, 0]
    for start, length in notes:
        alone = perform(line, *(signal[start : start + length] for signal in SIGNALS))[:, 0]
        assert_nulls(output[start : start + length], alone)
    assert not output[3006:4007].any()


@pytest.mark.parametrize("line", LINES)
def test_non_finite_samples_count_as_zero(line):
    broken, mended = np.array(SIGNALS), np.array(SIGNALS)
    broken[:, [100, 2000, 3000, 4000]] = np.nan, np.inf, -np.inf, 1e200
    mended[:, [100, 2000, 3000, 4000]] = 0
    assert np.array_equal(perform(line, *broken)[:, 0], perform(line, *mended)[:, 0])


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        (f"{AUTOLEVEL}, 0, 200", "imaxgain must be from 0 to 120"),
        (f"{PEAKLIMIT}, 3", "iceiling must be from -120 to 0"),
        (f"{PEAKLIMIT}, -1, 0", "irelease must be from 0.001 to 10"),
    ],
)
def test_wrong_arguments_are_refused(line, complaint):
    with pytest.raises(CsoundError, match=complaint):
        perform(line, *SIGNALS)
