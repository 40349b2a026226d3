"""The files run as they are in the csound command, from any folder."""

import subprocess

import pytest

from crossconv.instrument import Instrument
from crossconv.locations import plugin_dir
from support.playing import CONVOLVERS


@pytest.mark.parametrize("name", CONVOLVERS)
def test_runs_in_plain_csound(name, tmp_path):
    text = Instrument(name).path.read_text().replace("i 1 0 -1\nf 0 z", "i 1 0 0.1")
    copy = tmp_path / "plugin" / f"{name}.csd"
    copy.parent.mkdir()
    copy.write_text(text)
    (copy.parent / "udo").symlink_to(Instrument(name).path.parent / "udo")
    command = ["csound", f"--opcode-dir={plugin_dir()}", copy]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=60, check=False)
    assert result.returncode == 0, result.stderr
    assert b"0 errors in performance" in result.stderr
