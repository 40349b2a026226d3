"""CPU time per period, against Csound's built-in opcodes."""

from crossconv.bench.convolvers import STOCK_OPCODES, label, laivconv, tvconv
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.timing import compare_us, empty_us

_TIMES_LESS_BY_PARTITION = {64: 25, 256: 8, 2048: 2}


def run(settings: Settings) -> Findings:
    taps = settings.taps
    cases = [
        (label(name, size), "the built-in", make(taps, size), make(taps, size, builtin=True), goal)
        for size, goal in _TIMES_LESS_BY_PARTITION.items()
        for name, make in STOCK_OPCODES.items()
    ]
    direct, partitioned = (tvconv(taps, size, builtin=True) for size in (1, 64))
    cases += [
        (label("tvconv", 1), "the built-in", tvconv(taps, 1), direct, 1000),
        (label("laivconv", 64), "built-in tvconv, 64", laivconv(taps, 64), partitioned, 12),
    ]
    rows = [
        Row(case, against, *compare_us(ours, theirs, settings.repeats), times_less=goal)
        for case, against, ours, theirs, goal in cases
    ]
    empty = min(empty_us() for _ in range(settings.repeats))
    note = f"The empty instrument takes {empty:.2f} µs a period, which is subtracted."
    return Findings(rows, notes=[note], data={"empty_us": empty})
