"""Play the benchmark's scene on a .csd, and fail if a control period after the first uses the heap.

    LD_PRELOAD=build/meters/libcrossconv_heap.so python tests/heap/count.py instruments/mimic.csd

For each act with heap calls, it prints their number, and the opcode and stack of the first.
"""

import ctypes
import itertools
import os
import sys
from pathlib import Path

import numpy as np

from crossconv.bench.host import BLOCK_PERIODS, InstrumentHost, wait_for_workers
from crossconv.bench.meters import call_meter
from crossconv.bench.scenes import acts, write_files
from crossconv.bench.symbols import locate
from crossconv.files.output_files import scratch_folder
from crossconv.instrument import Instrument
from crossconv.runtime.binding import Binding6

STACK_DEPTH = 16


class Symbol(ctypes.Structure):
    """Dl_info."""

    _fields_ = (
        ("file", ctypes.c_char_p),
        ("base", ctypes.c_void_p),
        ("name", ctypes.c_char_p),
        ("address", ctypes.c_void_p),
    )


def describe(address: int) -> str:
    symbol = Symbol()
    ctypes.CDLL(None).dladdr(ctypes.c_void_p(address), ctypes.byref(symbol))
    [location] = locate([address])
    name = location.function or (symbol.name or b"").decode()
    return f"    {location.file}+{address - (symbol.base or 0):#x} {name}"


class Counter:
    def __init__(self, host: InstrumentHost) -> None:
        self._host = host
        self._act_calls = 0
        self._stack: list[int] = []
        self._opcode = ""
        self.calls = 0
        self.peak = 0.0

    def perform(self, periods: int) -> None:
        stack = np.zeros(STACK_DEPTH, dtype=np.uint64)
        binding = self._host._open_csound().binding
        csound6 = binding.pointer if isinstance(binding, Binding6) else None
        arguments = periods, stack, STACK_DEPTH, csound6
        self._act_calls += self._host.drive("heap", "countHeapCalls", *arguments)
        if self._act_calls and not self._stack:
            self._stack = stack[stack > 0].tolist()
            self._opcode = ctypes.string_at(call_meter("heap", "firstHeapOpcode")).decode()
        self.peak = max(self.peak, self._host.output_peak())

    def end_act(self, name: str) -> None:
        if self._act_calls:
            frames = itertools.takewhile(
                lambda frame: "csoundPerformKsmps" not in frame, map(describe, self._stack)
            )
            print(f"{name}: {self._act_calls} heap calls, the first in `{self._opcode}`")
            print(*frames, sep="\n")
        self.calls += self._act_calls
        self._act_calls, self._stack = 0, []


def restore_a_session(host: InstrumentHost, instrument: Instrument, kept: Path) -> None:
    for channel, sound in zip(instrument.kept_channels, itertools.cycle(kept.glob("*.wav"))):
        host.set_control(channel, sound.stem)
    host.set_control("window_restored", "-1")
    host.feed_block()


def main(csd: Path) -> None:
    if "libcrossconv_heap" not in os.environ.get("LD_PRELOAD", ""):
        sys.exit(__doc__)
    instrument = Instrument(csd)
    with scratch_folder() as folder:
        write_files(folder)
        with InstrumentHost(instrument, folder) as host:
            counter, greeting = Counter(host), host.messages
            host.set_control("sounds_folder", folder / "kept")
            host.start_note(counter.perform)
            for act in acts(instrument, folder):
                for periods in host.blocks(act):
                    counter.perform(periods)
                counter.end_act(act.name)
            restore_a_session(host, instrument, folder / "kept")
            counter.perform(1)
            wait_for_workers()
            counter.perform(BLOCK_PERIODS - 1)
            counter.end_act("a session")
        print(f"{counter.calls} heap calls in all.", host.messages.removeprefix(greeting), sep="\n")
        # An instrument that did none of its work would pass too easily.
        if counter.peak < 0.01:
            sys.exit("The instrument made no sound.")
        if "save_file" in instrument.controls and not any(folder.glob("save_file*")):
            sys.exit("The instrument saved no take.")
        if instrument.kept_channels and not any(folder.glob("kept/*.wav")):
            sys.exit("The instrument kept no sound.")
    sys.exit(counter.calls > 0)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
