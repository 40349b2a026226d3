"""Every size and partition, against the built-ins."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import TYPE_CHECKING

from crossconv.bench.convolvers import (
    SMALLEST_BUILTIN_PARTITION,
    STOCK_OPCODES,
    held_liveconv,
    label,
)
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.timing import compare_us
from crossconv.bench.workload import Workload

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_HELD = "liveconv, kupdate held"
_SMALLEST_TAPS = 1024
# One cycle settles most points. One that comes this close to the built-in is measured again.
_CLOSE_RATIO, _CLOSE_REPEATS = 1.3, 4
_PLOTTED_PARTITIONS = (1, 64, 256, 2048)
# Reaching the full load of a held `kupdate` takes a time that grows as taps * taps / partition.
_MOST_HELD_WORK = 2**24


@dataclass(frozen=True)
class _Point:
    series: str
    taps: int
    partition: int
    ours_us: float
    builtin_us: float

    @property
    def row(self) -> Row:
        case = f"{label(self.series, self.partition)}, {self.taps} taps"
        return Row(case, "the built-in", self.ours_us, self.builtin_us, times_less=1)


def _grid(settings: Settings, smallest_partition: int) -> list[tuple[int, int]]:
    step = 3 if settings.quick else 1
    powers = [2**n for n in range((4 * settings.taps).bit_length())]
    sizes = [size for size in powers if size >= _SMALLEST_TAPS][::step]
    return [(n, p) for n in sizes for p in powers[::step] if smallest_partition <= p <= n]


def _measure(series: str, make: Callable[..., Workload], taps: int, partition: int) -> _Point:
    pair = make(taps, partition), make(taps, partition, builtin=True)
    point = _Point(series, taps, partition, *compare_us(*pair, repeats=1))
    if point.row.ratio < _CLOSE_RATIO:
        point = _Point(series, taps, partition, *compare_us(*pair, repeats=_CLOSE_REPEATS))
    return point


def run(settings: Settings) -> Findings:
    series = {
        name: [
            _measure(name, make, *point)
            for point in _grid(settings, SMALLEST_BUILTIN_PARTITION[name])
        ]
        for name, make in STOCK_OPCODES.items()
    }
    grid = _grid(settings, SMALLEST_BUILTIN_PARTITION["liveconv"])
    headline = (settings.taps, 64)
    affordable = [(n, p) for n, p in grid if n * n // p <= _MOST_HELD_WORK or (n, p) == headline]
    series[_HELD] = [_measure(_HELD, held_liveconv, *point) for point in affordable]

    findings = Findings(plots={"taps": partial(_draw, series)})
    counts = []
    for name, points in series.items():
        rows = sorted((point.row for point in points), key=lambda row: row.ratio)
        findings.rows += rows[:1]
        counts.append(f"{name}: {sum(not row.met for row in rows)} of {len(rows)}")
    findings.notes.append(
        f"Each row is the worst of its series. Slower than the built-in: {'; '.join(counts)}. "
        f"With kupdate held, the {len(grid) - len(affordable)} cases with the most partitions "
        "are left out for time."
    )
    findings.data["points"] = [asdict(point) for points in series.values() for point in points]
    return findings


def _draw(series: dict[str, list[_Point]], figure: "Figure") -> None:
    figure.set_size_inches(12, 4.4)
    panels = figure.subplots(1, len(series), sharey=True)
    for axes, (name, points) in zip(panels, series.items(), strict=True):
        for index, partition in enumerate(_PLOTTED_PARTITIONS):
            line = [point for point in points if point.partition == partition]
            taps, colour = [point.taps for point in line], f"C{index}"
            if line:
                ours = [point.ours_us for point in line]
                axes.loglog(taps, ours, ".-", color=colour, label=f"partition {partition}")
                axes.loglog(taps, [point.builtin_us for point in line], ".--", color=colour)
        axes.set(title=name, xlabel="taps")
        axes.set_xscale("log", base=2)
        axes.grid(alpha=0.3)
    panels[0].set_ylabel("CPU time per period (µs)")
    panels[0].legend(title="solid: ours; dashed: built-in")
