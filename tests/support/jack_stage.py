"""A JACK server of the test's own, a client that plays into it, and `crossconv live` on it."""

import fcntl
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections import deque
from contextlib import chdir, contextmanager
from itertools import count
from pathlib import Path
from unittest.mock import patch

import jack
import numpy as np

import crossconv

RATE = 44100  # not the command's default, so it has to follow the server
PERIOD_FRAMES = 1024
PATIENCE_SECONDS = 60
# A server left behind by a killed test would keep its name from every later one.
_ENDS_WITH_US = ["setpriv", "--pdeathsig", "TERM"] if shutil.which("setpriv") else []


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return result


def tones(*hz, seconds=60):
    one_second = sum(0.1 * np.sin(2 * np.pi * f * np.arange(RATE) / RATE) for f in hz)
    return np.tile(one_second.astype(np.float32), seconds)


def _reserve_name():
    """JACK has room for eight servers, and frees a killed one's place only if its name returns."""
    for number in count():
        name = f"crossconv-test-{os.getuid()}-{number}"
        lock = Path(tempfile.gettempdir(), f"{name}.lock").open("w")  # noqa: SIM115
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return name, lock
        except BlockingIOError:
            lock.close()


class Server:
    """Synchronous, so that it waits for a slow client. Its dummy card has two ports each way."""

    name = "crossconv-test-absent"

    def __enter__(self):
        self.name, self._lock = _reserve_name()
        options = ["--name", self.name, "--no-realtime", "--sync", "--timeout", "500"]
        card = ["-d", "dummy", "-r", str(RATE), "-p", str(PERIOD_FRAMES)]
        self.process = subprocess.Popen(
            [*_ENDS_WITH_US, "jackd", *options, *card],
            env={**os.environ, "JACK_NO_AUDIO_RESERVATION": "1"},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            wait_for(self._has_ports)
        except BaseException:
            self.stop()
            raise
        return self

    def __exit__(self, *exception):
        self.stop()

    def stop(self):
        self.process.terminate()
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()
            self._lock.close()

    def client(self, name):
        return jack.Client(name, servername=self.name, no_start_server=True)

    def set_period(self, frames):
        with self.client("settings") as client:
            client.blocksize = frames

    def _has_ports(self):
        assert self.process.poll() is None, "jackd did not start"
        try:
            client = self.client("probe")
        except jack.JackOpenError:
            return False
        ports = client.get_ports()
        client.close()
        return len(ports) == 4


class Band:
    """The client `band`: plays what is queued, and keeps what comes back."""

    def __init__(self, server):
        self.client = server.client("band")
        self._outputs = [self.client.outports.register(f"out{n}") for n in (1, 2)]
        self._input = self.client.inports.register("in")
        self._midi = self.client.midi_outports.register("midi")
        self._blocks, self._messages, self._heard = deque(), deque(), []
        self.client.set_process_callback(self._process)

    def __enter__(self):
        self.client.activate()
        return self

    def __exit__(self, *exception):
        self.client.deactivate()
        self.client.close()

    def play(self, first, second):
        period = self.client.blocksize
        sounds = np.pad([first, second], [(0, 0), (0, -len(first) % period)])
        self._blocks.extend(np.split(sounds, sounds.shape[1] // period, axis=1))

    def has_played_all(self):
        return not self._blocks

    def send(self, *message):
        self._messages.append(bytes(message))

    def heard(self):
        return np.concatenate([np.zeros(0), *self._heard])

    def wait_for_level(self, condition):
        """Until the peak of a period, from now on, meets the condition."""
        first = len(self._heard)
        wait_for(lambda: any(condition(np.abs(block).max()) for block in self._heard[first:]))

    def _process(self, frames):
        block = self._blocks.popleft() if self._blocks else np.zeros((2, frames))
        for port, sound in zip(self._outputs, block, strict=True):
            port.get_array()[:] = sound
        self._midi.clear_buffer()
        while self._messages:
            self._midi.write_midi_event(0, self._messages.popleft())
        self._heard.append(self._input.get_array().copy())


BAND_PORTS = ("--input", "band", "--output", "band:in", "--midi", "band:midi")


@contextmanager
def playing(server, folder, *arguments, **options):
    """`crossconv.Live` on the band's ports, in `folder`. What it says is in its `lines`."""
    ports, lines = {"inputs": "band", "outputs": "band:in", "midi": "band:midi"}, []
    with patch.dict(os.environ, JACK_DEFAULT_SERVER=server.name), chdir(folder):
        session = crossconv.Live(*arguments, say=lines.append, **ports | options)
        session.lines = lines
        with session:
            yield session


class Live:
    def __init__(self, process, log):
        self.process, self._log = process, log

    def output(self):
        return self._log.read_text()

    def wait_for_text(self, text):
        wait_for(lambda: text in self.output() or self.process.poll() is not None)
        assert text in self.output(), self.process.stderr.read()

    def finish(self):
        """The exit status, and the lines of the standard error."""
        _, errors = self.process.communicate(timeout=PATIENCE_SECONDS)
        return self.process.returncode, errors.splitlines()


@contextmanager
def live(server, folder, *arguments):
    """The command in `folder`, which is also its HOME. It can reach no server but this one."""
    log = folder / f"{secrets.token_hex(4)}.log"
    with log.open("w") as stdout:
        process = subprocess.Popen(
            [sys.executable, "-m", "crossconv", "live", *map(str, arguments)],
            cwd=folder,
            env={**os.environ, "HOME": str(folder), "JACK_DEFAULT_SERVER": server.name},
            stdout=stdout,
            stderr=subprocess.PIPE,
            text=True,
        )
    with process:
        try:
            yield Live(process, log)
        finally:
            process.kill()
