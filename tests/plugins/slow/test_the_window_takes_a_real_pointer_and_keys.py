"""A VST3's window inside a host's, on a screen with a window manager."""

import os
import subprocess
import sys

import pytest

from support.hosts.native import index_of

_HOST = """
import sys, dawdreamer
engine = dawdreamer.RenderEngine(48000, 512)
plugin = engine.make_plugin_processor("plugin", sys.argv[1])
for _ in sys.stdin:
    plugin.open_editor()
    print("Output", plugin.get_parameter_text(int(sys.argv[2])), flush=True)
"""
_READOUT, _KNOB = "1058 644", "1058 586"
_VISITS = [
    (f"{_READOUT} click 1 sleep 1 key minus 7 period 5 space d b Return", "-7.5"),
    (f"{_KNOB} mousedown 1 sleep 0.3 mousemove_relative -- 0 -250 sleep 0.3 mouseup 1", "12.0"),
    (f"{_KNOB} click --repeat 2 --delay 30 1", "0.0"),
]


def _xdotool(words):
    return subprocess.check_output(["xdotool", *words.split()], text=True, timeout=60)


def _settled_window():
    """The host's first window gives way to a second, and a search fails while one goes."""
    command = ["xdotool", "sleep", "1", "search", "--onlyvisible", "--name", "DawDreamer"]
    before = ""
    for _ in range(60):
        found = subprocess.run(command, capture_output=True, text=True, check=False).stdout
        if found and found == before:
            return found.split()[0]
        before = found
    pytest.fail("the window does not open")


@pytest.fixture
def host(plugins):
    assert os.environ.get("DISPLAY"), "needs a screen: run `make test-plugins-slow`"
    output = str(index_of("tvconvolver", "output_db"))
    command = [sys.executable, "-c", _HOST, plugins / "tvconvolver.vst3", output]
    with (
        subprocess.Popen(["openbox"]) as manager,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as host,
    ):
        yield host
        host.kill()
        manager.kill()


def test_a_value_is_typed_dragged_and_reset(host):
    for action, value in _VISITS:
        print(file=host.stdin, flush=True)
        window = _settled_window()
        _xdotool(f"windowactivate --sync {window} sleep 1 mousemove --window {window} {action}")
        _xdotool("sleep 1 key alt+F4")
        assert next(line for line in host.stdout if line.startswith("Output")).split()[1] == value
