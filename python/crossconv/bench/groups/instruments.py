"""The instruments: CPU time per sample, the slowest period, and the start."""

import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from crossconv.bench.findings import Findings, Row, Settings, Table
from crossconv.bench.host import KSMPS, Host, InstrumentHost, wait_for_workers
from crossconv.bench.meters import release_free_memory
from crossconv.bench.scenes import LOOP_FRAMES, acts, first_files, spilt_duet, write_files
from crossconv.bench.workload import SAMPLE_RATE
from crossconv.files.output_files import scratch_folder
from crossconv.instrument import Instrument, instrument_names

_PERIOD_US = 1e6 * KSMPS / SAMPLE_RATE
_PLAYING, _RESTING, _SLOWEST_SHARE = 7.5, 3.0, 0.15
_STEREO_OVER_MONO = 2
_TAIL_FRAMES = 2 * LOOP_FRAMES
_BARE = f"aout xtvconv a1, a2, 1, 1, 0, {SAMPLE_RATE}\nout aout, aout"
_EMPTY = "out a1, a2"


def _plain(code: str, inputs: int) -> Host:
    header = f"ksmps = {KSMPS}\nnchnls = 2\nnchnls_i = {inputs}\n0dbfs = 1"
    return Host(f"{header}\ninstr 1\na1, a2 inch 1, 2\n{code}\nendin")


def _settle(host: Host, *, silent: bool = False) -> Host:
    for _ in range(2):  # one job may start the next
        host.ns_per_sample(LOOP_FRAMES // 4)
        wait_for_workers()
    host.ns_per_sample(LOOP_FRAMES // 2)
    if silent:
        host.resting_inputs = (0, 1)
        host.ns_per_sample(_TAIL_FRAMES)
    return host


def mean_rows(instrument: Instrument, folder: Path, repeats: int) -> list[Row]:
    """All take turns, so that a busy spell slows all alike."""
    name = instrument.name
    with ExitStack() as stack:

        def ready(host: Host, *, silent: bool = False) -> Host:
            return _settle(stack.enter_context(host), silent=silent)

        playing = ready(InstrumentHost(instrument, folder))
        inputs = playing.input_channels
        empty, bare = ready(_plain(_EMPTY, inputs)), ready(_plain(_BARE, inputs))
        stereo = None
        # Each case: the instrument, what is subtracted from it, and its target.
        if name == "hybridverb":
            room = Path(first_files(instrument, folder)["room_file"]).as_posix()
            alone = ready(_plain(f'aL, aR hybridverb a1, a2, "{room}"\nout aL, aR', inputs))
            cases = {"beyond its opcode": (playing, alone, _RESTING)}
        elif name == "mimic":
            cases = {"idle": (playing, empty, _RESTING)}
        else:
            silent = ready(InstrumentHost(instrument, folder), silent=True)
            stereo = ready(InstrumentHost(instrument, folder, stereo=True))
            spilt = InstrumentHost(instrument, folder)
            spilt.players = spilt_duet
            cases = {
                "playing": (playing, empty, _PLAYING),
                "with room spill": (ready(spilt), empty, _PLAYING),
                "silent inputs": (silent, empty, _RESTING),
            }
        hosts = list({empty, bare, *(host for case in cases.values() for host in case[:2])})
        hosts += [stereo] if stereo else []
        turns = [[host.ns_per_sample(LOOP_FRAMES) for host in hosts] for _ in range(repeats)]
    ns = dict(zip(hosts, np.min(turns, axis=0).tolist(), strict=True))
    bare_ns = ns[bare] - ns[empty]
    rows = [
        Row(f"{name}, {case}", "bare xtvconv", ns[host] - ns[less], bare_ns, "ns", at_most=target)
        for case, (host, less, target) in cases.items()
    ]
    if stereo:
        stereo_ns, mono_ns = ns[stereo] - ns[empty], ns[playing] - ns[empty]
        rows.append(
            Row(f"{name}, stereo", "mono", stereo_ns, mono_ns, "ns", at_most=_STEREO_OVER_MONO)
        )
    return rows


@dataclass(frozen=True)
class Scene:
    compile_us: float
    init_us: float
    slowest_us: dict[str, float]  # by act


def time_scene(instrument: Instrument, folder: Path, runs: int, *, stereo: bool = False) -> Scene:
    scene = acts(instrument, folder)
    starts_us, first_us, times_us = [], [], []
    for _ in range(runs):
        release_free_memory()
        before = time.thread_time()
        with InstrumentHost(instrument, folder, stereo=stereo) as host:
            compile_us = 1e6 * (time.thread_time() - before)
            init_us = host.start_note(lambda n: first_us.append(host.each_period_us(n)))
            starts_us.append((compile_us, init_us))
            times_us.append([[host.each_period_us(n) for n in host.blocks(act)] for act in scene])
    times = np.reshape(times_us, (runs, len(scene), -1))
    # A worker's result comes in another period in each run, so each period's least would hide it.
    slowest = times.max(axis=2).min(axis=0) if host.has_files else times.min(axis=0).max(axis=1)
    by_act = {"the first periods": float(np.min(first_us, axis=0).max())}
    by_act.update(zip((act.name for act in scene), slowest.tolist(), strict=True))
    compile_us, init_us = np.min(starts_us, axis=0).tolist()
    return Scene(compile_us, init_us, by_act)


def run(settings: Settings) -> Findings:
    instruments = [Instrument(name) for name in instrument_names()]
    with scratch_folder() as folder:
        write_files(folder)
        rows = [row for each in instruments for row in mean_rows(each, folder, settings.repeats)]
        runs = min(settings.repeats, 5)
        scenes = {each.name: time_scene(each, folder, runs) for each in instruments}
        for each in instruments:
            if "stereo" in each.controls:
                scenes[f"{each.name} in stereo"] = time_scene(each, folder, runs, stereo=True)
    lines = []
    for name, scene in scenes.items():
        act, slowest_us = max(scene.slowest_us.items(), key=lambda item: item[1])
        case = f"{name}, slowest period"
        rows.append(Row(case, "a period's length", slowest_us, _PERIOD_US, at_most=_SLOWEST_SHARE))
        start = [f"{us / 1000:.1f} ms" for us in (scene.compile_us, scene.init_us)]
        lines.append([name, *start, act])
    return Findings(
        rows,
        [Table(["instrument", "compiling", "init pass", "its slowest period comes with"], lines)],
        [f"At ksmps {KSMPS}. The figures in ns are per sample."],
        {"slowest_period_us": {name: scene.slowest_us for name, scene in scenes.items()}},
    )
