"""hybridverb: CPU time per period, and loading a room."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from crossconv.bench.findings import Findings, Row, Settings, Table
from crossconv.bench.timing import COUNT_JOBS, TimedPerformance, costs_us, noise, period_times_us
from crossconv.bench.workload import KSMPS, ONCE, SAMPLE_RATE, Pulses, Workload, periods_in
from crossconv.files.output_files import scratch_folder

MODES = {"network": 0, "combs": 1, "full convolution": 2}
_TAILS = ("network", "combs")
_SHORT_SECONDS, _USUAL_SECONDS, _LONG_SECONDS = 1, 3, 10
_FLAT = 1.2  # what still counts as no growth, given the noise of the measurement
_SECOND = periods_in(SAMPLE_RATE)
_CYCLE_SAMPLES = 32768
_LIVE_KSMPS = 32
_SLOWEST_US = 100  # 15% of a period at _LIVE_KSMPS
_MOVING = "1.5 + sin(kperiod / 100)"
# The response's channels, and the inputs.
_LAYOUTS = {"mono": (1, "a1, a1"), "dual mono": (1, "a1, a2"), "stereo": (2, "a1, a1")}


@dataclass(frozen=True)
class Rooms:
    """Noise that falls by 60 dB over its length, in files that are written on demand."""

    folder: Path

    def path(self, seconds: int, channels: int) -> Path:
        path = self.folder / f"{seconds}s-{channels}.wav"
        if not path.exists():
            frames = seconds * SAMPLE_RATE
            samples = noise(frames * channels, seed=3).reshape(frames, channels)
            envelope = np.logspace(0, -3, frames)[:, None]
            soundfile.write(path, samples * envelope, SAMPLE_RATE, "FLOAT")
        return path

    def workload(
        self,
        mode: str,
        seconds: int = _USUAL_SECONDS,
        channels: int = 2,
        *,
        inputs: str = "a1, a1",
        decay: str = "1",
        freeze: str = "0",
        head: str = "0",
        wait: int = 1,
        ksmps: int = KSMPS,
    ) -> Workload:
        played = f"{decay}, 0, 0, 1, 1, 1, {freeze}, 0"
        controls = f"{played}, {MODES[mode]}, {head}, 0, 0, 0, 0, 0, 0, {wait}"
        call = f'hybridverb {inputs}, "{self.path(seconds, channels).as_posix()}", {controls}'
        settle_seconds = seconds if mode == "full convolution" else 1
        return Workload(
            f"aout, aright, kstatus, Smessage, kring {call}",
            periods_in(settle_seconds * SAMPLE_RATE, ksmps),
            periods_in(_CYCLE_SAMPLES, ksmps),
            ksmps=ksmps,
        )


def ftconv(code: str, channels: int) -> Workload:
    """It does the same work in every block, whatever the table holds."""
    samples = _USUAL_SECONDS * SAMPLE_RATE * channels
    return Workload(code, 8, 64, library=False, table_samples=samples)


def _against_ftconv(rooms: Rooms, repeats: int) -> list[Row]:
    mono = "aout ftconv a1, 1, 64"
    codes = {
        "mono": mono,
        "dual mono": f"{mono}\naright ftconv a2, 1, 64",
        "stereo": "aout, aright ftconv a1, 1, 64",
    }
    rows = []
    for name, (channels, inputs) in _LAYOUTS.items():
        ours = [rooms.workload(mode, channels=channels, inputs=inputs) for mode in MODES]
        theirs, *costs = costs_us([ftconv(codes[name], channels), *ours], repeats)
        for mode, cost in zip(MODES, costs, strict=True):
            case = f"{mode}, {name}, {_USUAL_SECONDS} s"
            row = Row(case, "ftconv, partition 64", cost, theirs)
            rows.append(replace(row, times_less=10 if mode in _TAILS else 1))
    return rows


def _against_convolution(rooms: Rooms, ksmps: int, repeats: int) -> list[Row]:
    rows = []
    for name, (channels, inputs) in _LAYOUTS.items():
        played = partial(rooms.workload, channels=channels, inputs=inputs, ksmps=ksmps)
        workloads = [
            played("full convolution"),
            played("network"),
            played("network", decay=_MOVING),
        ]
        full, resting, moving = costs_us(workloads, repeats)
        case = f"network, {name}, ksmps {ksmps}"
        rows += [
            Row(case, "full convolution", resting, full, at_most=1),
            Row(f"{case}, decay always moving", "full convolution", moving, full, at_most=2),
        ]
    return rows


def _against_itself(rooms: Rooms, mode: str, repeats: int) -> list[Row]:
    workloads = [rooms.workload(mode, seconds) for seconds in (_SHORT_SECONDS, _LONG_SECONDS)]
    workloads.append(rooms.workload(mode, _SHORT_SECONDS, decay=_MOVING))
    short, long, moving = costs_us(workloads, repeats)
    return [
        Row(f"{mode}, {_LONG_SECONDS} s", f"{_SHORT_SECONDS} s", long, short, at_most=_FLAT),
        Row(f"{mode}, decay always moving", "at rest", moving, short),
    ]


def _in_silence(rooms: Rooms, mode: str, settings: Settings) -> list[Row]:
    def each_second_us(workload: Workload, seconds: int) -> list[float]:
        times = period_times_us(workload, 1 + seconds * _SECOND, runs=3)[1:]
        return [float(second.mean()) for second in times.reshape(seconds, _SECOND)]

    seconds = 20 if settings.quick else 180
    clicked = rooms.workload(mode, inputs="a1 * kevent, a1 * kevent")
    silent = each_second_us(replace(clicked, events=ONCE), seconds)
    sounding = each_second_us(rooms.workload(mode), 2)[-1]
    case = f"{mode}, {seconds} s of silence"
    return [
        Row(f"{case}: slowest second", "with sound", max(silent), sounding, at_most=_FLAT),
        Row(f"{case}: last second", "with sound", silent[-1], sounding),
    ]


def _slowest_while_loading_us(rooms: Rooms, mode: str) -> float:
    """From the order for a second room until that has played for a second."""
    playing = rooms.workload(mode, head='chnget:k("head")', wait=0, ksmps=_LIVE_KSMPS)
    with TimedPerformance(replace(playing, code=f"{playing.code}\n{COUNT_JOBS}")) as live:
        live.slowest_until_jobs_us(1)
        live.set_control("head", 0.151)
        return live.slowest_until_jobs_us(2)


def _slowest_while_played_us(rooms: Rooms, mode: str) -> float:
    """`decay` moves, and a freeze comes and goes every second. The room's building is left out."""
    second = periods_in(SAMPLE_RATE, _LIVE_KSMPS)
    played = rooms.workload(mode, decay=_MOVING, freeze="kevent", ksmps=_LIVE_KSMPS)
    played = replace(played, events=Pulses(second, width=second // 2))
    return float(period_times_us(played, 3 * second, runs=3)[1:].max())


def _slowest_periods(rooms: Rooms, mode: str) -> list[Row]:
    slowest = {"a room change": min(_slowest_while_loading_us(rooms, mode) for _ in range(3))}
    if mode in _TAILS:
        slowest["freezes and a moving decay"] = _slowest_while_played_us(rooms, mode)
    case = f"{mode}, ksmps {_LIVE_KSMPS}, slowest period of"
    return [
        Row(f"{case} {what}", "15% of a period", us, _SLOWEST_US, at_most=1)
        for what, us in slowest.items()
    ]


def _building_ms(workload: Workload) -> float:
    return float(period_times_us(workload, 1, runs=2)[0]) / 1000


def run(settings: Settings) -> Findings:
    lengths = (_SHORT_SECONDS, _USUAL_SECONDS, _LONG_SECONDS)
    with scratch_folder() as folder:
        rooms = Rooms(folder)
        rows = _against_ftconv(rooms, settings.repeats)
        for ksmps in (KSMPS, _LIVE_KSMPS):
            rows += _against_convolution(rooms, ksmps, settings.repeats)
        for mode in _TAILS:
            rows += _against_itself(rooms, mode, settings.repeats)
            rows += _in_silence(rooms, mode, settings)
        for mode in MODES:
            rows += _slowest_periods(rooms, mode)
        building = {
            mode: {f"{each} s": _building_ms(rooms.workload(mode, each)) for each in lengths}
            for mode in MODES
        }
    header = ["time to read, fit and build", *building["network"]]
    lines = [[mode, *(f"{ms:.0f} ms" for ms in row.values())] for mode, row in building.items()]
    return Findings(
        rows,
        tables=[Table(header, lines)],
        notes=[f"Where a case does not say, the response is stereo and lasts {_USUAL_SECONDS} s."],
        data={"building_ms": building},
    )
