"""Partials: analysis, and the oscillator bank."""

import time
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import soundfile

from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.timing import COUNT_JOBS, TimedPerformance, costs_us, noise
from crossconv.bench.workload import ONCE, PERIOD_US, SAMPLE_RATE, Workload
from crossconv.errors import CrossconvError
from crossconv.files.output_files import scratch_folder

VOICES, PARTIALS = 16, 600
_SOURCE_SECONDS = 4
_SOURCE_SAMPLES = _SOURCE_SECONDS * SAMPLE_RATE
_METHODS = {"tracked peaks": 0, "fixed bins": 1}
_WAVES = {"sine": 0, "sawtooth": 1, "buzz": 2}
_SEEK_SECONDS = 0.5


def _analysis(source: str = "1", *, method: int = 0, fft_size: int = 0, wait: int = 1) -> str:
    settings = f"0, 0, 0, {fft_size}, {PARTIALS}, {method}, 0, {wait}"
    return f"kstatus, Smessage partialanal {source}, kevent, 1, {settings}"


def _workload(*lines: str) -> Workload:
    code = "\n".join(["aout = 0", *lines])
    return Workload(code, 16, 64, table_samples=_SOURCE_SAMPLES, events=ONCE)


def bank(speed: float, wave: int = 0, voices: int = VOICES) -> Workload:
    """Voices on the partials of noise. The channel `fewest` has the least number that sounded.

    They are transposed down, so that none is silenced for lying above the Nyquist frequency.
    """
    playing = [
        f"aleft, aright, kposition partialplay 1, {_SEEK_SECONDS}, {speed}, {-1 - voice}, {wave}\n"
        "aout += aleft"
        for voice in range(voices)
    ]
    return _workload(
        _analysis(fft_size=8192),
        *playing,
        "kseconds, kchannels, kpartials, klevel partialinfo 1, kposition",
        f"kfewest init {PARTIALS}\nkfewest min kfewest, kpartials",
        'chnset kfewest, "fewest"',
    )


def poscils() -> Workload:
    """One voice, with fixed amplitudes and frequencies, which is poscil's cheapest case."""
    frequencies_hz = np.linspace(50, 20000, PARTIALS)
    lines = [f"apartial poscil 0.001, {hz:.2f}\naout += apartial" for hz in frequencies_hz]
    return replace(_workload(*lines), library=False)


def _require_every_partial(workload: Workload, repeats: int) -> None:
    with TimedPerformance(workload) as performance:
        performance.settle()
        performance.skip(repeats * workload.cycle_periods)
        if (fewest := performance.get_control("fewest")) != PARTIALS:
            raise CrossconvError(f"only {fewest:.0f} of the {PARTIALS} timed partials sound")


def _against_poscil(repeats: int) -> list[Row]:
    _require_every_partial(bank(speed=1, voices=1), repeats)
    cases = {"sine, held": bank(speed=0)}
    cases |= {f"{name}, moving": bank(speed=1, wave=wave) for name, wave in _WAVES.items()}
    one_voice, *costs = costs_us([poscils(), *cases.values()], repeats)
    against, theirs = f"{VOICES * PARTIALS} poscil", VOICES * one_voice
    return [
        Row(f"{VOICES} voices of {PARTIALS}, {name}", against, cost, theirs, times_less=5)
        for name, cost in zip(cases, costs, strict=True)
    ]


def _sources(folder: Path) -> dict[str, Path]:
    cycles = 220 * np.arange(_SOURCE_SAMPLES) / SAMPLE_RATE
    phase = 2 * np.pi * cycles + np.sin(cycles / 6)
    hiss = noise(2 * _SOURCE_SAMPLES, seed=3).reshape(-1, 2)
    tone = sum(0.2 / number * np.sin(number * phase) for number in range(1, 41))
    sounds = {"a tone": tone + 0.001 * hiss[:, 0], "noise": hiss[:, 0], "stereo noise": hiss}
    paths = {name: folder / f"{name}.wav" for name in sounds}
    for name, samples in sounds.items():
        soundfile.write(paths[name], samples, SAMPLE_RATE, "FLOAT")
    return paths


def _cpu_and_elapsed_ms(workload: Workload) -> tuple[float, float]:
    """By the process's clock, because a second channel is analysed in a second thread."""
    with TimedPerformance(workload) as performance:
        performance.skip(1)
        cpu, elapsed = time.process_time(), time.perf_counter()
        performance.skip(1)
        return 1000 * (time.process_time() - cpu), 1000 * (time.perf_counter() - elapsed)


def _against_real_time(name: str, path: Path, method: str) -> list[Row]:
    workload = _workload(_analysis(f'"{path.as_posix()}"', method=_METHODS[method]))
    cpu_ms, elapsed_ms = np.min([_cpu_and_elapsed_ms(workload) for _ in range(3)], axis=0).tolist()
    case = f"analysis of {name}, {method}"
    row = Row(case, "its length", cpu_ms, 1000 * _SOURCE_SECONDS, unit="ms", times_less=20)
    if soundfile.info(path).channels == 1:
        return [row]
    return [
        replace(row, case=f"{case}: CPU of both threads"),
        replace(row, case=f"{case}: elapsed", measured=elapsed_ms),
    ]


def _slowest_while_analysing_us() -> float:
    """From the trigger of a second analysis until one voice has played it for a second."""
    workload = _workload(
        'kevent changed2 chnget:k("take")',
        _analysis(wait=0),
        f"aout, aright, kposition partialplay 1, {_SEEK_SECONDS}, 0",
        COUNT_JOBS,
    )
    with TimedPerformance(workload) as live:
        live.settle()
        live.set_control("take", 1)
        live.slowest_until_jobs_us(1)
        live.set_control("take", 2)
        return live.slowest_until_jobs_us(2)


def run(settings: Settings) -> Findings:
    with scratch_folder() as folder:
        sources = _sources(folder).items()
        rows = []
        for method, (name, path) in product(_METHODS, sources):
            rows += _against_real_time(name, path, method)
    rows += _against_poscil(settings.repeats)
    slowest = min(_slowest_while_analysing_us() for _ in range(3))
    case = "slowest period of a background analysis"
    rows.append(Row(case, "a period's length", slowest, PERIOD_US, at_most=1 / 3))
    return Findings(rows)
