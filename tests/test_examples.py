"""Every example renders with the csound command, as its opcode's page tells the user to."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

from crossconv.core.locations import plugin_dir

EXAMPLES = sorted((Path(__file__).parents[1] / "examples").glob("*.csd"))
STOCK_NAMES = ("liveconv", "tvconv")


def render(example, output):
    command = ["csound", f"--opcode-dir={plugin_dir()}", "-W", "-f", "-o", output, example]
    result = subprocess.run(command, capture_output=True, text=True, cwd=output.parent, timeout=60)
    log = result.stdout + result.stderr
    assert result.returncode == 0, log
    return soundfile.read(output)[0], log


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example_is_audible_unclipped_and_repeatable(example, tmp_path):
    audio, log = render(example, tmp_path / "first.wav")

    assert np.isfinite(audio).all()
    assert "non-finite" not in log
    assert 0.1 < np.abs(audio).max() < 1
    assert np.sqrt(np.mean(audio**2)) > 0.01
    if example.stem in STOCK_NAMES:
        assert f"{example.stem}: crossconv" in log
    assert np.array_equal(audio, render(example, tmp_path / "second.wav")[0])
