"""Moves, files and MIDI reach a playing chain, and its journal, without the heap."""

import os
import platform
import subprocess
import sys
import tempfile

import numpy as np
import pytest

from crossconv import Instrument
from crossconv.bench.meters import call_meter
from crossconv.core.locations import meter_dir
from crossconv.live.route import Route
from crossconv.live.stage import WINDOW_IS_OPEN, Kind, Stage, native


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the counter needs glibc")
def test_only_the_first_step_allocates():
    from support.small_rooms import small_room

    environment = os.environ | {"LD_PRELOAD": str(meter_dir() / "libcrossconv_heap.so")}
    command = [sys.executable, __file__, small_room()]
    first, later = map(int, subprocess.check_output(command, env=environment).split())
    assert first > 0
    assert later == 0


def count_heap_calls(sound, folder):
    chain = Instrument("liveconvolver").then("hybridverb")
    channels = chain.channel_values() | {"sounds_folder": folder}
    stage = Stage(chain, channels, Route("no driver", ["--nosound"], 48000, 2))
    stage.open(is_taped=True)

    def calls_in(steps):
        step, stack = native("StageStepOnDriver"), np.zeros(1, np.uint64)
        return call_meter("heap", "countHeapCalls", step, stage.pointer, steps, stack, 1, None)

    first, later = calls_in(1), 0
    for name, value in [("dry", 0.5), (WINDOW_IS_OPEN, 1), ("load_file", sound), ("panic", 1)]:
        stage.set_control(name, value)
        stage.hear_midi(b"\xb0\x40\x7f")
        stage.send_midi(b"\x90\x3c\x40")
        later += calls_in(200)
    while not any(entry.kind == Kind.ARRIVED for entry in stage.read_journal(0)[0]):
        later += calls_in(200)
    stage.fade_out()
    later += calls_in(10)
    assert {entry.kind for entry in stage.read_journal(0)[0]} == set(Kind)
    stage.close()
    return first, later


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(*count_heap_calls(sys.argv[1], scratch))
