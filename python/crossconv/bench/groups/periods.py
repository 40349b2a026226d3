"""The slowest control period, with no latency."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from crossconv.bench.convolvers import laivconv, liveconv, longest_safe_hold, tvconv, xtvconv
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.timing import Times, period_times_us
from crossconv.bench.workload import Pulses, Workload, periods_in

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_TARGET = 1 / 3
_PARTITION = 64
_FIRST_PERIODS = 64
_FIRST_CASE = f"a note's first {_FIRST_PERIODS} periods, worst scenario"
_MEDIAN_PERIODS = 128


@dataclass(frozen=True)
class _Scenario:
    name: str
    workload: Workload
    periods: int
    dense_reloads: bool = False  # these slow the built-in down too


def _scenarios(taps: int) -> list[_Scenario]:
    segment = periods_in(taps)
    long = 4 * segment
    fixed = liveconv(taps, 1)
    # Odd intervals let events fall on ever different phases of the engine's blocks.
    triggers = {
        "a trigger every 37 periods": Pulses(37),
        "bursts of triggers": Pulses(segment * 5 // 4 + 1, width=segment // 4),
    }
    reloads = Pulses(segment // 3 | 1)
    cleared = replace(fixed, events=reloads, clears=Pulses(segment * 5 // 4 + 1))
    held = longest_safe_hold(taps, _PARTITION)
    return [
        _Scenario("tvconv, segment borders", tvconv(taps, 1), long),
        _Scenario("laivconv, segment borders", laivconv(taps, 1), long),
        *(
            _Scenario(f"{opcode}, {name}", replace(workload, events=pulses), long)
            for name, pulses in triggers.items()
            for opcode, workload in (("xtvconv", xtvconv(taps)), ("laivconv", laivconv(taps, 1)))
        ),
        _Scenario("liveconv, one load", fixed, long),
        _Scenario("liveconv, 3 reloads per response", replace(fixed, events=reloads), long),
        _Scenario("liveconv, reloads and kclear", cleared, long),
        _Scenario(
            "liveconv, a reload every 37 periods",
            replace(fixed, events=Pulses(37)),
            segment * 5 // 4,
            dense_reloads=True,
        ),
        _Scenario(
            "liveconv, kupdate held at 1",
            replace(fixed, events=Pulses(1)),
            held,
            dense_reloads=True,
        ),
    ]


def _builtin_median_us(workload: Workload, periods: int, runs: int) -> float:
    return float(np.median(period_times_us(workload, periods, runs)[-_MEDIAN_PERIODS:]))


def run(settings: Settings) -> Findings:
    taps = settings.taps
    builtin_liveconv = liveconv(taps, _PARTITION, builtin=True)
    steady_tvconv, steady_liveconv = (
        _builtin_median_us(workload, workload.settle_periods + _MEDIAN_PERIODS, runs=3)
        for workload in (tvconv(taps, _PARTITION, builtin=True), builtin_liveconv)
    )
    rows, first_rows, curves = [], [], {}
    for scenario in _scenarios(taps):
        workload = scenario.workload
        runs = 3 if scenario.dense_reloads else settings.repeats
        times = period_times_us(workload, scenario.periods, runs)
        steady = steady_liveconv if workload.table_samples else steady_tvconv
        curves[scenario.name] = times, steady
        slowest, first = float(times.max()), float(times[:_FIRST_PERIODS].max())
        rows.append(Row(scenario.name, "built-in's median", slowest, steady, at_most=_TARGET))
        first_rows.append(replace(rows[-1], case=_FIRST_CASE, measured=first))
        if scenario.dense_reloads:
            reloading = replace(builtin_liveconv, events=workload.events)
            median = _builtin_median_us(reloading, scenario.periods, runs=1)
            rows.append(replace(rows[-1], against="its median, same reloads", reference=median))
    rows.append(max(first_rows, key=lambda row: row.ratio))
    data = {name: times.round(2).tolist() for name, (times, _) in curves.items()}
    return Findings(rows, data={"period_us": data}, plots={"periods": partial(_draw, curves)})


def _draw(curves: dict[str, tuple[Times, float]], figure: "Figure") -> None:
    lines = -(-len(curves) // 3)
    figure.set_size_inches(12, 2.1 * lines)
    panels = figure.subplots(lines, 3, sharey=True).ravel()
    for axes, (name, (times, steady_us)) in zip(panels, curves.items(), strict=False):
        axes.semilogy(times, ".", markersize=1.5, label="a period")
        axes.axhline(steady_us, color="C3", label="the steady built-in's median, partition 64")
        axes.axhline(steady_us * _TARGET, color="C3", linestyle=":", label="a third of that")
        axes.set_title(name, loc="left", fontsize=10)
    panels[0].set_ylim(bottom=0.1)
    for axes in panels[len(curves) :]:
        axes.set_axis_off()
    panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center", markerscale=5)
    figure.supxlabel("control period")
    figure.supylabel("time (µs)")
