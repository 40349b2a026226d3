"""Csound 6 and 7 side by side, each with the library that was built for it."""

import os
import sys
from pathlib import Path

import pytest

from crossconv.core.locations import plugin_dir
from support.command_line import render_csd

TESTS = Path(__file__).parents[1]


@pytest.fixture
def render7(tmp_path):
    if "CROSSCONV_CSOUND7" not in os.environ:
        pytest.skip("needs Csound 7: run `make test-csound7`")
    wheel = Path(os.environ["CROSSCONV_CSOUND7"]) / "wheel"
    (library,) = wheel.glob("cycsound.libs/libcsound64*")
    stock, ours = wheel / "cycsound/plugins", TESTS.parent / "build/csound7/plugins"
    folder = tmp_path / "7"
    folder.mkdir()

    def render(csd, *options, route="option", **environment):
        search_path = {"option": stock, "first": f"{ours}:{stock}", "last": f"{stock}:{ours}"}
        return render_csd(
            csd,
            folder,
            command=[sys.executable, TESTS / "support/csound7_command.py", library],
            options=[f"--opcode-dir={ours}", *options] if route == "option" else options,
            environment={"OPCODE7DIR64": str(search_path[route]), **environment},
        )

    return render


@pytest.fixture
def render6(tmp_path):
    folder = tmp_path / "6"
    folder.mkdir()
    ours = f"--opcode-dir={plugin_dir()}"
    return lambda csd, *options: render_csd(csd, folder, options=[ours, *options])
