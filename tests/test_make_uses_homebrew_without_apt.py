"""`make` on a PATH that has a mock of `brew`, and no apt."""

import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
BREW = """#!/bin/sh
case $1 in
  --prefix) echo /mock/prefix ;;
  list) case " $MISSING " in *" $4 "*) exit 1 ;; esac ;;
  install) echo "brew $*"; exit "$STATUS" ;;
esac
"""


@pytest.fixture
def make(tmp_path):
    for name in ("id", "find"):
        (tmp_path / name).symlink_to(shutil.which(name))
    (tmp_path / "brew").write_text(BREW)
    (tmp_path / "brew").chmod(0o755)

    def run(*arguments, missing="", status=0):
        return subprocess.run(
            [shutil.which("make"), "--silent", *arguments],
            cwd=ROOT,
            env={"PATH": str(tmp_path), "MISSING": missing, "STATUS": str(status)},
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def test_only_the_missing_formulae_are_installed(make):
    assert make("packages", missing="csound fftw").stdout == "brew install fftw csound\n"
    finished = make("packages")
    assert (finished.returncode, finished.stdout) == (0, "")


def test_a_failed_installation_stops_make(make):
    assert make("packages", missing="csound", status=1).returncode != 0


@pytest.mark.parametrize("target", ["demo", "test"])
def test_the_first_commands_use_homebrew_and_its_python(target, make):
    commands = make("--dry-run", "--always-make", target).stdout
    assert "brew install" in commands
    assert "/mock/prefix/bin/python3 -m venv" in commands
    assert "apt-get" not in commands


def test_with_neither_the_packages_are_named(make, tmp_path):
    (tmp_path / "brew").unlink()
    assert "libfftw3-dev" in make("packages").stdout
