"""CPU time per period, with more taps and with a silent input."""

from crossconv.bench.convolvers import STOCK_OPCODES, label, typical_uses
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.timing import compare_us, cost_us


def run(settings: Settings) -> Findings:
    rows = []
    for name, make in STOCK_OPCODES.items():
        for taps in (settings.taps // 10, settings.taps):
            costs = compare_us(make(10 * taps, 1), make(taps, 1), settings.repeats)
            case = f"{label(name, 1)}, {10 * taps} taps"
            rows.append(Row(case, f"{taps} taps", *costs, at_most=2.5))

    for case, workload in typical_uses(settings.taps).items():
        inputs = (0,) if workload.table_samples else (0, 1)
        silent = max(cost_us(workload, settings.repeats, silent_input=n) for n in inputs)
        sounding = cost_us(workload, settings.repeats)
        rows.append(Row(f"{case}, one input silent", "with sound", silent, sounding, at_most=1 / 5))
    return Findings(rows)
