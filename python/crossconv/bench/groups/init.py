"""The init pass."""

import numpy as np

from crossconv.bench.convolvers import STOCK_OPCODES, label, typical_uses
from crossconv.bench.findings import Findings, Settings, Table
from crossconv.bench.fresh_process import in_fresh_process
from crossconv.bench.timing import TimedPerformance, Times
from crossconv.bench.workload import PERIOD_US, Workload

# A note's start and length in periods. The last finds the memory of one that has ended.
_NOTES = {"first note": (8, 16), "a second voice": (16, 8), "a later note": (32, 8)}
_PERIODS = 36


def _init_times_us(workload: Workload) -> Times:
    seconds = np.array(list(_NOTES.values())) * PERIOD_US / 1e6
    score = "\n".join(f"i 1 {start:.9f} {length:.9f}" for start, length in seconds)
    with TimedPerformance(workload, score) as performance:
        return performance.each_period_us(_PERIODS)[[start for start, _ in _NOTES.values()]]


def run(settings: Settings) -> Findings:
    workloads = typical_uses(settings.taps) | {
        f"built-in {label(name, 64)}": make(settings.taps, 64, builtin=True)
        for name, make in STOCK_OPCODES.items()
    }
    runs = 1 if settings.quick else 2
    data = {}
    for case, workload in workloads.items():
        times = np.min([in_fresh_process(_init_times_us, workload) for _ in range(runs)], axis=0)
        data[case] = dict(zip(_NOTES, times.tolist(), strict=True))
    lines = [[case, *(f"{us:.0f} µs" for us in times.values())] for case, times in data.items()]
    return Findings(
        tables=[Table(["case", *_NOTES], lines)],
        notes=[
            f"The period in which a note starts, in a new process. It lasts {PERIOD_US:.0f} µs."
        ],
        data={"init_us": data},
    )
