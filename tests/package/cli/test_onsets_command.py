"""`crossconv onsets` prints what the Python function finds."""

import numpy as np
import pytest

from crossconv import onsets
from crossconv.cli import main
from support.recordings import recording, recording_path

LOOP = "loop_amen.flac"


@pytest.mark.parametrize(
    ("flags", "controls"),
    [
        (["--release", "2"], {"release_seconds": 2}),
        (["--threshold", "15"], {"threshold_db": 15}),
        (["--low-threshold", "-5"], {"low_threshold_db": -5}),
        (["--min-time", "0.3"], {"min_time_seconds": 0.3}),
    ],
)
def test_each_flag_sets_its_control(flags, controls, capsys):
    assert main(["onsets", str(recording_path(LOOP)), *flags]) == 0
    printed = np.array(capsys.readouterr().out.splitlines(), dtype=float)
    assert printed == pytest.approx(onsets(*recording(LOOP), **controls), abs=1e-4)
    assert 0 < len(printed) < len(onsets(*recording(LOOP)))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["--threshold", "nan"], "threshold_db"), (["--min-time", "-1"], "min_time_seconds")],
)
def test_a_wrong_value_is_named(flags, cause, capsys):
    assert main(["onsets", str(recording_path(LOOP)), *flags]) == 1
    assert cause in capsys.readouterr().err


def test_a_missing_file_is_named(tmp_path, capsys):
    assert main(["onsets", str(tmp_path / "absent.wav")]) == 1
    assert "absent.wav" in capsys.readouterr().err
