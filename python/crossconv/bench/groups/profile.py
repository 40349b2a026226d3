"""Where the time goes, and the floor that the FFTs set."""

import re
from collections import Counter

import numpy as np

from crossconv.bench.convolvers import typical_uses
from crossconv.bench.findings import Findings, Row, Settings, Table
from crossconv.bench.symbols import Location, locate
from crossconv.bench.timing import TimedPerformance, cost_us
from crossconv.bench.workload import Workload

_SAMPLES_PER_REPEAT = 700
# The first pattern that matches a function of the opcode library names its activity.
_ACTIVITIES = {
    "FFTs": r"^(?!.*(crossconv|std::|csound))",  # FFTW is the only C in the library
    "twiddles": r"::(twist|untwist|rotate)",
    "products": r"Products",
    "direct form": r"::convolve",
    "moving samples": r"crossconv::(generic|avx2|avx512|neon)::",
    "bookkeeping": r"",
}


def activity(location: Location) -> str | None:
    """None for Csound's own work, which the empty instrument does too."""
    if location.function is not None:
        return next(
            name for name, code in _ACTIVITIES.items() if re.search(code, location.function)
        )
    return "moving samples" if location.file.startswith("libc.") else None  # memcpy and memset


def _shares(workload: Workload, samples: int) -> dict[str, float]:
    addresses = np.zeros(samples, dtype=np.uint64)
    with TimedPerformance(workload) as performance:
        performance.settle()
        performance.drive("sampler", "sampleAddresses", samples, addresses)
        counts = Counter(filter(None, map(activity, locate(addresses.tolist()))))
    return {name: counts[name] / counts.total() for name in _ACTIVITIES}


def run(settings: Settings) -> Findings:
    rows, shares = [], {}
    for case, workload in typical_uses(settings.taps).items():
        shares[case] = _shares(workload, _SAMPLES_PER_REPEAT * settings.repeats)
        total_us = cost_us(workload, settings.repeats)
        rows.append(Row(case, "its FFTs alone", total_us, total_us * shares[case]["FFTs"]))
    lines = [[case, *(f"{part:.0%}" for part in parts.values())] for case, parts in shares.items()]
    return Findings(rows, [Table(["case", *_ACTIVITIES], lines)], data={"shares": shares})
