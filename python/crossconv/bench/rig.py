"""A JACK server of the benchmark's own, `crossconv live` on it, and a listener at its output."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from crossconv.bench.meters import UnavailableError
from crossconv.bench.workload import SAMPLE_RATE
from crossconv.errors import CrossconvError
from crossconv.live.native import libraries_silenced

PERIOD_FRAMES = 256
PATIENCE_SECONDS = 30
_LEVEL = 0.1


@dataclass(frozen=True)
class Stage:
    process_id: int
    window: str
    osc_port: int

    def resident_kb(self) -> int:
        status = Path(f"/proc/{self.process_id}/status").read_text()
        return int(status.partition("VmRSS:")[2].split()[0])

    def is_realtime(self) -> bool:
        threads = Path(f"/proc/{self.process_id}/task").iterdir()
        return any(os.sched_getparam(int(thread.name)).sched_priority for thread in threads)


@contextmanager
def jack_server() -> Iterator[Any]:
    """Gives a function that opens a client. The server waits for no one, like a sound card."""
    if sys.platform != "linux" or not shutil.which("jackd"):
        raise UnavailableError("it needs Linux and jackd")
    try:
        import jack
    except OSError as error:
        raise UnavailableError("JACK's library is missing") from error
    card = ["-d", "dummy", "-r", str(SAMPLE_RATE), "-p", str(PERIOD_FRAMES)]

    def client(name: str) -> Any:
        return jack.Client(name, servername=_server_name(), no_start_server=True)

    with _running(["jackd", "--name", _server_name(), *card], subprocess.DEVNULL) as server:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while True:
            if server.poll() is not None or time.monotonic() > deadline:
                raise UnavailableError("jackd does not start")
            try:
                with libraries_silenced():
                    client("probe").close()
                break
            except jack.JackError:
                time.sleep(0.1)
        yield client


@contextmanager
def on_stage(*arguments: str) -> Iterator[Stage]:
    """The command, with a window and OSC, on that server."""
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile("r") as log:
        command = [sys.executable, "-P", "-m", "crossconv", "live", *arguments]
        with _running([*command, "--osc=0", "--window", "--folder", folder], log) as process:
            deadline = time.monotonic() + PATIENCE_SECONDS
            pattern = r"OSC: \S+:(\d+).*window: (\S+).*is playing"
            while log.seek(0) or not (found := re.search(pattern, text := log.read(), re.S)):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise CrossconvError(f"crossconv live does not start: {text.strip()}")
                time.sleep(0.1)
            yield Stage(process.pid, found[2], int(found[1]))


class Listener:
    """Plays a steady level into the instrument, and times the answer by the server's clock."""

    PORTS = ("--input=source", "--output=ear:in", "--midi=source:midi")

    def __init__(self, client: Callable[[str], Any]) -> None:
        # Two clients, since JACK would delay a loop by one more period.
        self._source, self._ear = client("source"), client("ear")
        self._output = self._source.outports.register("out")
        self._midi = self._source.midi_outports.register("midi")
        self._input = self._ear.inports.register("in")
        self._messages: deque[bytes] = deque()
        self._heard: deque[tuple[int, np.ndarray]] = deque(maxlen=SAMPLE_RATE // PERIOD_FRAMES)
        for each, process in [(self._source, self._play), (self._ear, self._hear)]:
            each.set_process_callback(process)
            each.activate()

    def close(self) -> None:
        self._source.close()
        self._ear.close()

    def now(self) -> int:
        return int(self._ear.frame_time)

    def send_midi(self, message: bytes) -> None:
        self._messages.append(message)

    def frames_until(self, since: int, share: float) -> float:
        """Until the output first exceeds this share of the input; infinite if it has not."""
        for first, block in self._heard.copy():
            if first >= since and (over := np.flatnonzero(block > share * _LEVEL)).size:
                return float(first + over[0] - since)
        return np.inf

    def _play(self, frames: int) -> None:
        # At half the sample rate, no filter against an offset takes it away.
        self._output.get_array()[:] = np.resize([_LEVEL, -_LEVEL], frames)
        self._midi.clear_buffer()
        while self._messages:
            self._midi.write_midi_event(0, self._messages.popleft())

    def _hear(self, frames: int) -> None:
        self._heard.append((self._ear.last_frame_time, np.abs(self._input.get_array())))


def _server_name() -> str:
    return f"crossconv-bench-{os.getpid()}"


@contextmanager
def _running(command: list[str], output: Any) -> Iterator[subprocess.Popen[bytes]]:
    settings = {"JACK_DEFAULT_SERVER": _server_name(), "JACK_NO_AUDIO_RESERVATION": "1"}
    process = subprocess.Popen(command, env=os.environ | settings, stdout=output, stderr=output)
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(PATIENCE_SECONDS)
        finally:
            process.kill()
