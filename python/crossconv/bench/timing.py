"""Time workloads inside Csound. All times are in microseconds."""

import ctypes
import functools
from typing import Any

import numpy as np
from numpy.typing import NDArray

from crossconv.bench.meters import call_meter, release_free_memory
from crossconv.bench.workload import EMPTY, KSMPS, SAMPLE_RATE, Workload
from crossconv.harness import Performance

Times = NDArray[np.float64]

_EMPTY_REPEATS = 20
_RESOLUTION_US = 0.001


def noise(samples: int, seed: int) -> NDArray[np.float64]:
    return np.random.default_rng(seed).uniform(-0.5, 0.5, samples)


class TimedPerformance(Performance):
    """A workload with noise on both inputs, driven by the native meters."""

    def __init__(self, workload: Workload, score: str | None = None) -> None:
        super().__init__(
            workload.orchestra,
            score=score,
            sample_rate=SAMPLE_RATE,
            ksmps=KSMPS,
            library=workload.library,
            tables={1: noise(workload.table_samples, seed=1)} if workload.table_samples else None,
        )
        # Csound reads its input buffer round and round.
        self._input[:] = noise(self._input.size, seed=2).reshape(self._input.shape)
        release_free_memory()

    def silence_input(self, channel: int) -> None:
        self._input[:, channel] = 0

    def mean_us(self, periods: int) -> float:
        """The thread's CPU time per period, over the next `periods`."""
        return self.drive("stopwatch", "timeStretch", periods) / 1000 / periods

    def each_period_us(self, periods: int) -> Times:
        times_ns = np.full(periods, -1, dtype=np.int64)  # written, so that its pages exist
        self.drive("stopwatch", "timeEachPeriod", periods, times_ns)
        return times_ns / 1000

    def skip(self, periods: int) -> None:
        self.drive("stopwatch", "timeStretch", periods)

    def drive(self, library: str, function: str, *arguments: Any) -> int:
        """Call a meter that takes csoundPerformKsmps and the instance before `arguments`."""
        import ctcsound

        instance = ctypes.c_void_p(self._open_csound().csound())
        perform = ctcsound.libcsound.csoundPerformKsmps
        result = call_meter(library, function, perform, instance, *arguments)
        self._require(min(result, 0), "the measurement stopped early")
        return result


def _least_mean_us(workload: Workload, repeats: int, silent_input: int | None = None) -> float:
    with TimedPerformance(workload) as performance:
        performance.skip(1 + workload.settle_periods)
        if silent_input is not None:
            performance.silence_input(silent_input)
            performance.skip(workload.settle_periods + workload.cycle_periods)
        return min(performance.mean_us(workload.cycle_periods) for _ in range(repeats))


@functools.cache
def empty_us() -> float:
    """What a period of the empty instrument costs."""
    return _least_mean_us(EMPTY, _EMPTY_REPEATS)


def cost_us(workload: Workload, repeats: int, *, silent_input: int | None = None) -> float:
    """The steady CPU time per period, less the empty instrument's: the least of `repeats` cycles.

    A silent input sounds at first, and the clock starts once its tail has ended.
    """
    return _net_us(_least_mean_us(workload, repeats, silent_input))


def compare_us(first: Workload, second: Workload, repeats: int) -> tuple[float, float]:
    """The `cost_us` of two workloads. They take turns, so that a busy spell slows both."""
    with TimedPerformance(first) as one, TimedPerformance(second) as other:
        one.skip(1 + first.settle_periods)
        other.skip(1 + second.settle_periods)
        turns = [
            (one.mean_us(first.cycle_periods), other.mean_us(second.cycle_periods))
            for _ in range(repeats)
        ]
    first_us, second_us = np.min(turns, axis=0).tolist()
    return _net_us(first_us), _net_us(second_us)


def _net_us(gross_us: float) -> float:
    return max(gross_us - empty_us(), _RESOLUTION_US)


def period_times_us(workload: Workload, periods: int, runs: int) -> Times:
    """The time of a note's periods after its init pass, less the empty instrument's mean.

    Each is the least over identical runs in new instances, which removes the system's interruptions
    and keeps what the opcode does every time, page faults included.
    """

    def run() -> Times:
        with TimedPerformance(workload) as performance:
            return performance.each_period_us(1 + periods)[1:]

    least: Times = np.min([run() for _ in range(runs)], axis=0)
    return np.maximum(least - empty_us(), _RESOLUTION_US)
