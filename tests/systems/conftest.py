"""Another system's Csound in an emulator, beside this machine's. Each has its own library."""

import os
from pathlib import Path

import pytest

from support.command_line import render_csd

BUILD = Path(__file__).parents[2] / "build"


def arm64():
    root = BUILD / "arm64/root"
    (stock,) = root.glob("usr/lib/*/csound/plugins64*")
    command = ["qemu-aarch64", "-L", root, root / "usr/bin/csound"]
    return [*command, f"--opcode-dir={BUILD}/arm64/plugins"], {"OPCODE6DIR64": str(stock)}


def windows():
    wheel = BUILD / "win64/csound"
    (library,) = wheel.glob("cycsound.libs/csound*.dll")
    command = ["wine", BUILD / "win64/csound.exe", library]
    return [*command, f"--opcode-dir={BUILD}/win64/release/plugins7"], {"LC_ALL": "C.UTF-8"}


@pytest.fixture(autouse=True)
def system():
    if "CROSSCONV_SYSTEM" not in os.environ:
        pytest.skip("run `make test-arm64` or `make test-windows`")
    return os.environ["CROSSCONV_SYSTEM"]


@pytest.fixture
def render_there(system, tmp_path):
    command, environment = {"arm64": arm64, "windows": windows}[system]()
    (folder := tmp_path / "there").mkdir()
    return lambda csd, *options, **more: render_csd(
        csd, folder, command=command, options=options, environment=environment | more, timeout=900
    )


@pytest.fixture
def render_here(tmp_path):
    (folder := tmp_path / "here").mkdir()
    ours = f"--opcode-dir={BUILD}/plugins"
    return lambda csd, *options: render_csd(csd, folder, options=[ours, *options])
