"""Csound 6 and 7 side by side, each with the library that was built for it."""

import os
import shutil

import pytest

from crossconv.core import csounds
from crossconv.core.locations import plugin_dir
from support.command_line import render_csd

CSOUND6 = shutil.which("csound")  # before Csound 7 is put on the PATH


@pytest.fixture(autouse=True)
def only_on_csound7():
    if os.environ.get(csounds.VARIABLE) != "packaged":
        pytest.skip("needs Csound 7: run `make test-csound7`")


@pytest.fixture
def render7(tmp_path):
    stock, ours = csounds.packaged_csound().stock_plugins, plugin_dir(7)
    folder = tmp_path / "7"
    folder.mkdir()

    def render(csd, *options, route="option", **environment):
        search_path = {"option": stock, "first": f"{ours}:{stock}", "last": f"{stock}:{ours}"}
        return render_csd(
            csd,
            folder,
            options=[f"--opcode-dir={ours}", *options] if route == "option" else options,
            environment={"OPCODE7DIR64": str(search_path[route]), **environment},
        )

    return render


@pytest.fixture
def render6(tmp_path):
    folder = tmp_path / "6"
    folder.mkdir()
    ours = f"--opcode-dir={plugin_dir(6)}"
    return lambda csd, *options: render_csd(
        csd, folder, options=[ours, *options], command=[CSOUND6]
    )
