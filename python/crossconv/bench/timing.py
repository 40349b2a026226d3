"""Time workloads inside Csound. All times are in microseconds."""

import functools
import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from crossconv.bench.meters import call_meter, release_free_memory
from crossconv.bench.workload import EMPTY, KSMPS, SAMPLE_RATE, Workload, periods_in
from crossconv.harness import Performance

Times = NDArray[np.float64]

_RESOLUTION_US = 0.001
_TIMES_REAL_TIME = 4  # beside background work; flat out, this thread would compete for the core
# For a workload with background work: counts the jobs that `kstatus` has reported as ended.
COUNT_JOBS = 'kjobs init 0\nkjobs += (kstatus == 2 || kstatus < 0 ? 1 : 0)\nchnset kjobs, "jobs"'


def noise(samples: int, seed: int) -> NDArray[np.float64]:
    return np.random.default_rng(seed).uniform(-0.5, 0.5, samples)


class DrivenPerformance(Performance):
    """A performance whose periods the native meters run."""

    def drive(self, library: str, function: str, *arguments: Any) -> int:
        """Call a meter that takes a period's function and its argument before `arguments`."""
        perform, instance = self._open_csound().binding.native_period()
        result = call_meter(library, function, perform, instance, *arguments)
        self._require(min(result, 0), "the measurement stopped early")
        return result

    def each_period_us(self, periods: int) -> Times:
        times_ns = np.full(periods, -1, dtype=np.int64)  # written, so that its pages exist
        self.drive("stopwatch", "timeEachPeriod", periods, times_ns)
        return times_ns / 1000


class TimedPerformance(DrivenPerformance):
    """A workload with noise on both inputs."""

    def __init__(self, workload: Workload, score: str | None = None) -> None:
        super().__init__(
            workload.orchestra,
            score=score,
            sample_rate=SAMPLE_RATE,
            ksmps=workload.ksmps,
            library=workload.library,
            tables={1: noise(workload.table_samples, seed=1)} if workload.table_samples else None,
        )
        self._workload = workload
        # Csound reads its input buffer round and round.
        self._input[:] = noise(self._input.size, seed=2).reshape(self._input.shape)
        release_free_memory()

    def settle(self) -> None:
        """Play until the load is steady. An input that falls silent sounds first."""
        workload = self._workload
        self.skip(1 + workload.settle_periods)
        if workload.silent_input is not None:
            self._input[:, workload.silent_input] = 0
            self.skip(workload.settle_periods + workload.cycle_periods)

    def mean_us(self, periods: int) -> float:
        """The thread's CPU time per period, over the next `periods`."""
        return self.drive("stopwatch", "timeStretch", periods) / 1000 / periods

    def slowest_until_jobs_us(self, jobs: int) -> float:
        """The slowest period from now until a second after COUNT_JOBS has reached `jobs`."""
        slowest = 0.0
        ksmps = self._workload.ksmps
        while self.get_control("jobs") < jobs:
            slowest = max(slowest, self.each_period_us(64).max())
            time.sleep(64 * ksmps / SAMPLE_RATE / _TIMES_REAL_TIME)
        return float(max(slowest, self.each_period_us(periods_in(SAMPLE_RATE, ksmps)).max()))

    def skip(self, periods: int) -> None:
        self.drive("stopwatch", "timeStretch", periods)


@functools.cache
def _empty(ksmps: int) -> TimedPerformance:
    performance = TimedPerformance(replace(EMPTY, ksmps=ksmps))
    performance.skip(EMPTY.settle_periods)
    return performance


def empty_us(ksmps: int = KSMPS) -> float:
    """What a period of the empty instrument costs just now."""
    return _empty(ksmps).mean_us(EMPTY.cycle_periods)


def costs_us(workloads: Sequence[Workload], repeats: int) -> list[float]:
    """Each workload's steady CPU time per period, less the empty instrument's.

    They take turns with the empty instrument, so that a busy spell slows all alike, and each
    figure is the least of `repeats` cycles. All must have the same ksmps.
    """
    with ExitStack() as stack:
        running = [(stack.enter_context(TimedPerformance(each)), each) for each in workloads]
        for performance, _ in running:
            performance.settle()
        turns = [
            [
                empty_us(workloads[0].ksmps),
                *(performance.mean_us(each.cycle_periods) for performance, each in running),
            ]
            for _ in range(repeats)
        ]
    empty, *gross = np.min(turns, axis=0).tolist()
    return [max(cost - empty, _RESOLUTION_US) for cost in gross]


def cost_us(workload: Workload, repeats: int) -> float:
    return costs_us([workload], repeats)[0]


def compare_us(first: Workload, second: Workload, repeats: int) -> tuple[float, float]:
    first_us, second_us = costs_us([first, second], repeats)
    return first_us, second_us


def period_times_us(workload: Workload, periods: int, runs: int) -> Times:
    """The time of a note's periods after its init pass, less the empty instrument's median.

    Each is the least over identical runs in new instances, which removes the system's interruptions
    and keeps what the opcode does every time, page faults included.
    """
    times, empty = [], []
    for _ in range(runs):
        with TimedPerformance(workload) as performance:
            times.append(performance.each_period_us(1 + periods)[1:])
        empty.append(_empty(workload.ksmps).each_period_us(EMPTY.cycle_periods))
    net: Times = np.min(times, axis=0) - np.median(np.min(empty, axis=0))
    return np.maximum(net, _RESOLUTION_US)
