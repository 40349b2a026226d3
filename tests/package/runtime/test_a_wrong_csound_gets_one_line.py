import os
import subprocess
import sys

import pytest

ORCHESTRA = "from crossconv.harness import run; run('instr 1\\nendin')"


def complaint(wish):
    script = f"""
from crossconv.cli.failures import exit_status
raise SystemExit(exit_status(lambda: exec({ORCHESTRA!r})))
"""
    environment = os.environ | {"CROSSCONV_CSOUND": str(wish)}
    finished = subprocess.run(
        [sys.executable, "-c", script], env=environment, capture_output=True, text=True, timeout=60
    )
    assert finished.returncode == 1
    (line,) = finished.stderr.splitlines()
    return line


def test_a_wish_that_names_no_csound():
    assert "set it to 6, 7, packaged or the path" in complaint("seven")


@pytest.mark.parametrize(
    ("version", "expected"),
    [(5190, "Csound 5.19.0 is neither Csound 6 nor 7; "), (7000, "a beta of Csound 7")],
)
def test_a_version_that_we_cannot_drive(tmp_path, version, expected):
    library = tmp_path / "libcsound64.so"
    source = f"int csoundGetVersion(void) {{ return {version}; }}"
    compiler = ["g++", "-x", "c", "-shared", "-fPIC", "-o", library, "-"]
    subprocess.run(compiler, input=source.encode(), check=True, timeout=60)
    assert expected in complaint(library)
