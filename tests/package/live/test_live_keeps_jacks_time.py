"""The instrument is performed inside JACK's callback."""

import gc
import os
import re
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest

from crossconv import Instrument
from support.jack_stage import Band, Server, playing, wait_for

DRY = {"dry": 1, "wet": 0}
LATER_DRY = {"hybridverb.dry": 1, "hybridverb.wet": 0}


class Ear:
    """Hears the band's first output by a plain cable, and through the instrument."""

    def __init__(self, server, instrument_port):
        self.client, self.periods = server.client("ear"), []
        self.ports = [self.client.inports.register(name) for name in ("cable", "instrument")]
        self.client.set_process_callback(self._process)
        self.client.activate()
        for source, port in zip(("band:out1", instrument_port), self.ports, strict=True):
            self.client.connect(source, port)

    def _process(self, frames):
        self.periods.append([port.get_array().copy() for port in self.ports])

    def wait_for_periods(self, count):
        end = len(self.periods) + count
        wait_for(lambda: len(self.periods) >= end)


def reported_latency(server, port):
    listing = subprocess.check_output(["jack_lsp", "-s", server.name, "-l", port], text=True)
    return int(re.search(r"capture latency = \[ \d+ (\d+)", listing)[1])


@pytest.mark.parametrize(
    ("period", "instrument", "controls", "expected"),
    [
        (1024, Instrument("liveconvolver"), DRY, 0),
        (1024, Instrument("tvconvolver").then("hybridverb"), DRY | LATER_DRY, 0),
        (1000, Instrument("liveconvolver"), DRY, 24),
        (1024, Instrument("laivconv"), DRY | {"block_size": "256"}, 256),
    ],
    ids=["alone", "chain", "odd period", "own latency"],
)
def test_a_click_is_as_late_as_the_ports_say(tmp_path, period, instrument, controls, expected):
    with Server() as server:
        server.set_period(period)
        with (
            Band(server) as band,
            playing(server, tmp_path, instrument, controls=controls, outputs="none"),
        ):
            ear = Ear(server, output := f"{instrument.path.stem}:output1")
            with ear.client:
                ear.wait_for_periods(10)
                band.play(np.eye(1, 1000, 990)[0] / 4, np.zeros(1000))
                ear.wait_for_periods(6)
                wait_for(lambda: reported_latency(server, output) == expected)
    cable, through = np.abs(np.concatenate(ear.periods, axis=1))
    assert through.max() > 0.1
    assert through.argmax() - cable.argmax() == expected


def test_midi_outlives_a_patch_dump_and_a_burst(server, tmp_path):
    options = {"controls": DRY, "maps": ["width=cc1"]}
    with Band(server) as band, playing(server, tmp_path, "tvconvolver", **options) as live:
        for message in [(0xF0, *[1] * 5000, 0xF7), (0xF8,), (0x90, 60), (0x40, 1, 2)]:
            band.send(*message)
        for number in range(1500):
            band.send(0xB0, 2, number % 128)
        band.send(0xB0, 1, 127)
        band.send(0x90, 61, 100)
        wait_for(lambda: live.panel.keys == {61})
        assert live["width"] == 1


def test_every_period_is_played_while_jack_freewheels(server, tmp_path):
    options = {"controls": DRY, "outputs": "none"}
    with Band(server) as band, playing(server, tmp_path, "liveconvolver", **options):
        ear = Ear(server, "liveconvolver:output1")
        with ear.client:
            ear.wait_for_periods(10)
            ear.client.set_freewheel(True)
            band.play(*np.random.default_rng(0).uniform(-0.1, 0.1, (2, 300 * 1024)) * [[1], [0]])
            wait_for(band.has_played_all)
            ear.client.set_freewheel(False)
    cable, through = np.concatenate(ear.periods, axis=1)
    assert np.count_nonzero(cable) > 290 * 1024
    np.testing.assert_allclose(through, cable, atol=1e-6)


def test_an_xrun_that_another_client_causes_is_counted(server, tmp_path):
    with Band(server), playing(server, tmp_path, "laivconv") as live:
        before, is_counted = live.dropouts, threading.Event()
        slow = server.client("slow")
        slow.set_process_callback(lambda frames: is_counted.wait(0.1))
        with slow:
            wait_for(lambda: live.dropouts > before)
            is_counted.set()


def test_one_run_after_another_leaves_no_thread_and_no_memory(server, tmp_path):
    def used_after(runs):
        for _ in range(runs):
            with playing(server, tmp_path, "liveconvolver", record_concert=next(folders)):
                pass
        gc.collect()
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE")

    folders = map(str, range(10))
    with Band(server):
        memory, threads = used_after(2), len(list(Path("/proc/self/task").iterdir()))
        # A run takes 80 MB, and the allocator may hold on to one's worth.
        assert used_after(6) - memory < 120e6
        wait_for(lambda: len(list(Path("/proc/self/task").iterdir())) <= threads)
