"""Play an instrument as a live host does, with nothing of Python inside a control period."""

import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

import numpy as np

from crossconv.bench.meters import call_meter, meter_address
from crossconv.bench.scenes import (
    ACT_BLOCKS,
    BLOCK_FRAMES,
    LOOP_FRAMES,
    Act,
    duet,
    first_files,
    stereo_duet,
)
from crossconv.bench.timing import DrivenPerformance
from crossconv.bench.workload import SAMPLE_RATE
from crossconv.instrument import Instrument

KSMPS = 32
BLOCK_PERIODS = BLOCK_FRAMES // KSMPS
_WAITING_BLOCK = ACT_BLOCKS - 8
_IDLE_SECONDS = 0.015  # longer than a worker sleeps between its looks for work


def wait_for_workers() -> None:
    """Sleep until the other threads are idle. A live player gives them that time by playing."""
    while True:
        before = time.process_time() - time.thread_time()
        time.sleep(_IDLE_SECONDS)
        if time.process_time() - time.thread_time() - before < _IDLE_SECONDS / 20:
            return


class Host(DrivenPerformance):
    """An orchestra with a header of its own, and the duet on its first two inputs, or two pairs."""

    def __init__(
        self,
        orchestra: str,
        score: str | None = None,
        controls: Mapping[str, float | str] | None = None,
    ) -> None:
        super().__init__(
            orchestra,
            score=score,
            controls=controls,
            sample_rate=SAMPLE_RATE,
            ksmps=None,
            input_channels=None,
            output_channels=None,
            zero_dbfs=None,
            midi=True,
        )
        self._open_csound().read_midi_with(meter_address("stopwatch", "readMidi"))
        self.resting_inputs: tuple[int, ...] = ()
        self.players = duet
        self._frames = 0

    def send_midi(self, message: bytes) -> None:
        for byte in message:
            call_meter("stopwatch", "queueMidi", byte)

    def feed_block(self) -> None:
        """Fill the input for the next BLOCK_PERIODS, which the caller must then perform."""
        block = self._input[self._frames % len(self._input) :][:BLOCK_FRAMES]
        sound = self.players()[self._frames % LOOP_FRAMES :]
        block[:, : sound.shape[1]] = sound[:BLOCK_FRAMES]
        each = sound.shape[1] // 2
        for player in self.resting_inputs:
            block[:, each * player : each * (player + 1)] = 0
        self._frames += BLOCK_FRAMES

    def output_peak(self) -> float:
        """Of the last few blocks."""
        return float(np.abs(self._output).max())

    def ns_per_sample(self, frames: int) -> float:
        """The thread's CPU time over the next `frames`."""
        laps, total_ns = -(-frames // len(self._input)), 0
        for _ in range(laps):
            for _ in range(len(self._input) // BLOCK_FRAMES):
                self.feed_block()
            total_ns += self.drive("stopwatch", "timeStretch", len(self._input) // KSMPS)
        return total_ns / (laps * len(self._input))


class InstrumentHost(Host):
    """A real .csd at its defaults. It is not offline, so its files are the worker's to read."""

    def __init__(self, instrument: Instrument, folder: Path, *, stereo: bool = False) -> None:
        settings: dict[str, float | str] = {"stereo": 1} if stereo else {}
        settings |= first_files(instrument, folder)
        self._values = instrument.channel_values(settings)
        super().__init__(instrument.orchestra(), instrument.score(), self._values | {"offline": 0})
        self.players = stereo_duet if stereo else duet
        self._instrument = instrument
        self._moved: set[str] = set()
        self.has_files = any(control.is_file for control in instrument.controls.values())

    def start_note(self, perform: Callable[[int], object]) -> float:
        """Play the first block: the init pass, whose µs it returns, and the rest by `perform`."""
        self.feed_block()
        [init_us] = self.each_period_us(1)
        perform(BLOCK_PERIODS - 1)
        return float(init_us)

    def blocks(self, act: Act) -> Iterator[int]:
        """Prepare each block of the act, and yield the periods that the caller must perform."""
        controls = self._instrument.controls
        for name in self._moved:
            self.set_control(name, self._values[name])
        self._moved = {n for _, n, _ in act.moves if n in controls and not controls[n].is_file}
        self.resting_inputs = act.resting_inputs
        for block in range(ACT_BLOCKS):
            for name, setting in ((name, to) for at, name, to in act.moves if at == block):
                value = self._instrument.change_value(name, setting)
                if isinstance(value, bytes):
                    self.send_midi(value)
                else:
                    self.set_control(name, value)
            if block == _WAITING_BLOCK and self.has_files:
                wait_for_workers()
            self.feed_block()
            yield BLOCK_PERIODS
