"""The samples that a release wrote, and ways to try them through its entry points alone."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "data/7590aaf"

_SLIDERS = {"hslider", "nslider", "rslider", "vslider"}
_MENUS = {"combobox", "optionbutton"}
_SWITCHES = {"button", "checkbox"}


def record(name):
    return json.loads((SAMPLES / f"{name}.json").read_text())


NEWEST_SAMPLES = SAMPLES.with_name("65c97e7")
INSTRUMENTS = json.loads((NEWEST_SAMPLES / "instruments.json").read_text())


def controls_in(name, stored):
    """A preset's or a state's values, without the keys that Cabbage adds of its own."""
    controls = [*INSTRUMENTS[name]["parameters"], *INSTRUMENTS[name]["files"]]
    return {channel: value for channel, value in stored.items() if channel in controls}


def assert_holds(values, expected):
    """Cabbage keeps numbers in single precision."""
    for channel, value in expected.items():
        near = value if isinstance(value, str) else pytest.approx(value, rel=1e-5)
        assert values[channel] == near, f"{channel} is {values[channel]}, not {value}"


def host_parameters(instrument):
    """Each parameter in Cabbage's order, with all that maps a host's 0 to 1 onto its values."""
    parameters = {}
    for widget in instrument.widgets:
        name = widget.string("channel")
        if not widget.number("automatable", 1) or "snaps" in widget.string("populate"):
            continue
        if widget.kind in _SLIDERS:
            lowest, highest, _default, skew, step = widget.numbers("range")
            parameters[name] = [lowest, highest, skew, step]
        elif widget.kind in _MENUS | _SWITCHES:
            parameters[name] = dict(instrument.controls[name].choices)
    return parameters


def _environment(home):
    """That of a user with this home folder, who has set none of Csound's variables or ours."""
    ours = ("OPCODE", "CROSSCONV_", "CS_", "CSOUND", "INCDIR")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {"HOME": str(home)}


def run(home, *command, status=0):
    """Runs a command in the home folder, and gives all that it printed."""
    finished = subprocess.run(
        command,
        cwd=home,
        env=_environment(home),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=60,
        check=False,
    )
    assert finished.returncode == status, finished.stdout
    return finished.stdout


def run_crossconv(home, *words):
    return run(home, sys.executable, "-m", "crossconv", *words)
