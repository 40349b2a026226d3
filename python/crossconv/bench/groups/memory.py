"""Memory."""

import mmap
from pathlib import Path

from crossconv.bench.convolvers import typical_uses
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.fresh_process import in_fresh_process
from crossconv.bench.meters import UnavailableError, release_free_memory
from crossconv.bench.timing import TimedPerformance
from crossconv.bench.workload import Workload

_BYTES_PER_TAP, _FIXED_BYTES = 128, 2_000_000
_PAGE_COUNTS = Path("/proc/self/statm")


def _private_bytes() -> int:
    release_free_memory()
    _, resident, shared, *_ = map(int, _PAGE_COUNTS.read_text().split())
    return (resident - shared) * mmap.PAGESIZE


def _added_bytes(workload: Workload) -> int:
    """What the library and one note take, beyond a Csound that plays the empty instrument."""
    performances, sizes = [], []
    for each in (workload.emptied(), workload.emptied(), workload):  # the first loads Csound
        performances.append(TimedPerformance(each))
        performances[-1].settle()
        sizes.append(_private_bytes())
    for performance in performances:
        performance.close()
    return (sizes[2] - sizes[1]) - (sizes[1] - sizes[0])


def run(settings: Settings) -> Findings:
    if not _PAGE_COUNTS.exists():
        raise UnavailableError(f"memory is read from {_PAGE_COUNTS}, which this system lacks")
    allowed_mb = (_BYTES_PER_TAP * settings.taps + _FIXED_BYTES) / 1e6
    rows = []
    for name, workload in typical_uses(settings.taps).items():
        used = in_fresh_process(_added_bytes, workload)
        case = f"{name}: {used / settings.taps:.0f} bytes a tap"
        rows.append(Row(case, "128 bytes a tap + 2 MB", used / 1e6, allowed_mb, "MB", at_most=1))
    note = "Resident memory for one note, with the plans and tables that all notes share."
    return Findings(rows, notes=[note])
