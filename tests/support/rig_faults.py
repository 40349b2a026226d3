"""Faults that `crossconv live` must survive or name, on either kind of JACK server."""

import os
import re
import signal
import time
from contextlib import ExitStack
from itertools import pairwise

from support.jack_stage import BAND_PORTS, Band, live, tones, wait_for


def periods_change(server, folder):
    arguments = ["tvconvolver", *BAND_PORTS, "--set", "length_seconds=0.1", "--set", "dry=0"]
    with Band(server) as band, live(server, folder, *arguments) as run:
        run.wait_for_text("is playing")
        band.play(tones(1000, seconds=2), tones(1000, seconds=2))
        band.wait_for_level(lambda peak: peak > 0.02)
        for pedal in (64, 66):
            band.send(0xB0, pedal, 127)
        wait_for(band.has_played_all)
        for before, after in pairwise([1024, 4096, 1024, 256, 8192]):
            server.set_period(after)
            run.wait_for_text(f"period has changed from {before} to {after} frames")
            first = len(band.heard())

            def sounds_without_a_gap(first=first):
                sound = band.heard()[first:][-3 * 8192 :]
                return len(sound) == 3 * 8192 and sound.reshape(-1, 256).any(axis=1).all()

            wait_for(sounds_without_a_gap)
        run.process.terminate()
        assert run.finish() == (0, [])


def ports_vanish(server, folder):
    with ExitStack() as stack:
        with Band(server):
            arguments = ["laivconv", *BAND_PORTS, "--set", "dry=1"]
            run = stack.enter_context(live(server, folder, *arguments))
            run.wait_for_text("is playing")
        ports = ["band:out1", "band:out2", "band:in", "band:midi"]
        for port in ports:
            run.wait_for_text(f"{port} is gone")
        with Band(server) as band:
            for port in ports:
                run.wait_for_text(f"{port} is back")
            band.play(tones(1000), tones(1000))
            band.wait_for_level(lambda peak: peak > 0.02)
            run.process.terminate()
            assert run.finish() == (0, [])


def a_stall_is_counted(server, folder):
    with live(server, folder, "laivconv") as run:
        run.wait_for_text("is playing")
        run.process.send_signal(signal.SIGSTOP)
        time.sleep(0.2)
        run.process.send_signal(signal.SIGCONT)
        wait_for(lambda: re.search("dropouts [1-9]", run.output()))


def pipewire_changes_its_rate(server, folder):
    with live(server, folder, "laivconv") as run:
        run.wait_for_text("is playing")
        server.force("rate", 96000)
        line = "crossconv: the JACK server has changed to 96000 Hz; start again to follow it"
        assert run.finish() == (1, [line])


def pipewire_is_killed(server, folder):
    with live(server, folder, "laivconv") as run:
        run.wait_for_text("is playing")
        os.kill(server.process_id, signal.SIGKILL)
        assert run.finish() == (1, ["crossconv: the JACK server has stopped"])
