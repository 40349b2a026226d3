"""CPU time per period, with more taps and with a silent input."""

from dataclasses import replace

from crossconv.bench.convolvers import STOCK_OPCODES, label, typical_uses
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.timing import compare_us, costs_us


def run(settings: Settings) -> Findings:
    rows = []
    for name, make in STOCK_OPCODES.items():
        for taps in (settings.taps // 10, settings.taps):
            costs = compare_us(make(10 * taps, 1), make(taps, 1), settings.repeats)
            case = f"{label(name, 1)}, {10 * taps} taps"
            rows.append(Row(case, f"{taps} taps", *costs, at_most=2.5))

    for case, workload in typical_uses(settings.taps).items():
        inputs = (0,) if workload.table_samples else (0, 1)
        silenced = [replace(workload, silent_input=channel) for channel in inputs]
        sounding, *silent = costs_us([workload, *silenced], settings.repeats)
        name = f"{case}, one input silent"
        rows.append(Row(name, "with sound", max(silent), sounding, at_most=1 / 5))
    return Findings(rows)
