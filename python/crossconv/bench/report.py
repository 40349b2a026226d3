"""Turn findings into text, JSON and pictures."""

import json
import os
import platform
import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from crossconv.bench.findings import Findings, Row, Settings, Table
from crossconv.bench.workload import KSMPS, SAMPLE_RATE
from crossconv.files.output_files import atomic_output
from crossconv.harness import Performance

_VERDICTS = {True: "met", False: "MISSED", None: ""}
_INFO_ORCHESTRA = """
instr 1
  prints "<%s %s>\\n", crossconvinfo("version"), crossconvinfo("simd")
endin
"""


def describe_run(settings: Settings) -> dict[str, Any]:
    """The conditions of this run, for its first line and its JSON."""
    with Performance(_INFO_ORCHESTRA) as performance:
        performance.process([[0, 0]] * performance.ksmps)
    version, simd = re.findall(r"<(\S+) (\S+)>", performance.messages)[0]
    return {
        "crossconv": version,
        "simd": simd,
        "processor": _processor(),
        "cores": os.cpu_count(),
        "system": f"{platform.system()} {platform.machine()}",
        "sample_rate": SAMPLE_RATE,
        "ksmps": KSMPS,
        **asdict(settings),
    }


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return model.group(1) if model else platform.processor() or "unknown processor"


def format_conditions(run: Mapping[str, Any]) -> str:
    return (
        "crossconv {crossconv} ({simd}) on {processor}, {cores} cores, {system}; "
        "{sample_rate} Hz, ksmps {ksmps}, {taps} taps".format_map(run)
    ) + ("; a quick run." if run["quick"] else ".")


def format_number(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def _cells(row: Row) -> list[str]:
    ratio, target = format_number(row.ratio), ""
    if row.times_less is not None:
        ratio, target = f"{ratio}x less", f"{row.times_less:g}x less"
    elif row.at_most is not None:
        target = f"at most {row.at_most:.3g}"
    figures = [f"{format_number(value)} {row.unit}" for value in (row.measured, row.reference)]
    return [row.case, figures[0], row.against, figures[1], ratio, target, _VERDICTS[row.met]]


def _format_table(table: Table, markdown: bool) -> str:
    if markdown:
        lines = [table.header, ["---"] * len(table.header), *table.lines]
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)
    lines = [table.header, *table.lines]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def format_findings(title: str, findings: Findings, *, markdown: bool = False) -> str:
    header = ["case", "ours", "against", "its figure", "ratio", "target", "result"]
    ratios = [Table(header, [_cells(row) for row in findings.rows])] if findings.rows else []
    tables = [_format_table(table, markdown) for table in ratios + findings.tables]
    heading = f"### {title}" if markdown else f"== {title}"
    return "\n\n".join([heading, *tables, *findings.notes])


def format_summary(groups: Mapping[str, Findings]) -> str:
    verdicts = [row.met for findings in groups.values() for row in findings.rows]
    met, missed = verdicts.count(True), verdicts.count(False)
    return f"Targets: {met} met, {missed} missed."


def write_json(path: Path, run: Mapping[str, Any], groups: Mapping[str, Findings]) -> None:
    results = {
        name: {
            "rows": [{**asdict(row), "ratio": row.ratio, "met": row.met} for row in findings.rows],
            "notes": findings.notes,
            "data": findings.data,
        }
        for name, findings in groups.items()
    }
    with atomic_output(path) as scratch:
        scratch.write_text(json.dumps({"run": run, "groups": results}) + "\n")


def write_plots(folder: Path, findings: Findings) -> None:
    from matplotlib.figure import Figure  # slow to import

    for name, draw in findings.plots.items():
        figure = Figure(layout="constrained")
        draw(figure)
        with atomic_output(folder / f"bench-{name}.png") as scratch:
            figure.savefig(scratch, format="png", dpi=80)
