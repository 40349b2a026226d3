"""A PipeWire of the test's own, which stands in for `jack_stage.Server` in a child process."""

import multiprocessing
import os
import shutil
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from unittest import mock

import jack

from support.jack_stage import PATIENCE_SECONDS, PERIOD_FRAMES, RATE, wait_for

IS_INSTALLED = all(map(shutil.which, ("pipewire", "pw-jack", "pw-metadata")))
_NAME = "crossconv-test"


def _configuration(*modules):
    """Without D-Bus, real-time priority, a session manager or any device."""
    loaded = ("protocol-native", "client-node", "metadata", *modules)
    return f"""
        context.spa-libs = {{ support.* = support/libspa-support }}
        context.modules = [ {" ".join(f"{{ name = libpipewire-module-{m} }}" for m in loaded)} ]
    """


_CLIENT = f"context.properties = {{ support.dbus = false }} {_configuration()}"
_DAEMON = f"""
    context.properties = {{
        support.dbus = false, core.daemon = true, core.name = {_NAME}
        default.clock.rate = {RATE}, default.clock.quantum = {PERIOD_FRAMES}
    }}
    {_configuration("access", "spa-node-factory", "link-factory")}
    context.objects = [ {{ factory = spa-node-factory, args = {{
        factory.name = support.node.driver, node.name = dummy, node.group = pipewire.dummy
        priority.driver = 1
    }} }} ]
"""


class PipeWire:
    name = _NAME

    def __init__(self, process_id):
        self.process_id = process_id

    def client(self, name):
        return jack.Client(name, no_start_server=True)

    def set_period(self, frames):
        self.force("quantum", frames)

    def force(self, setting, value):
        command = ["pw-metadata", "-n", "settings", "0", f"clock.force-{setting}", str(value)]
        subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE_SECONDS)


def on_pipewire(scene, *arguments):
    """Calls `scene(server, *arguments)` in a process whose libjack is PipeWire's."""
    libraries = subprocess.check_output(["pw-jack", "printenv", "LD_LIBRARY_PATH"], text=True)
    with tempfile.TemporaryDirectory() as folder:  # pytest's can be too long for a socket's name
        for name, text in {"pipewire": _DAEMON, "jack": _CLIENT, "client": _CLIENT}.items():
            Path(folder, f"{name}.conf").write_text(text)
        places = ("XDG_RUNTIME_DIR", "PIPEWIRE_RUNTIME_DIR", "PIPEWIRE_CONFIG_DIR")
        names = {"PIPEWIRE_REMOTE": _NAME, "LD_LIBRARY_PATH": libraries.strip()}
        with (
            mock.patch.dict(os.environ, dict.fromkeys(places, folder) | names),
            subprocess.Popen(["pipewire"]) as daemon,
            ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as child,
        ):
            try:
                wait_for(lambda: Path(folder, _NAME).exists() or daemon.poll() is not None)
                assert daemon.poll() is None, "pipewire did not start"
                child.submit(scene, PipeWire(daemon.pid), *arguments).result()
            finally:
                daemon.kill()
