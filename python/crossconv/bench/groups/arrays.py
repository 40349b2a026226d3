"""CPU time from Python, for a minute of stereo through a room of 3 s."""

import time
from collections.abc import Callable, Mapping

import numpy as np
import soundfile
from scipy.signal import oaconvolve

from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.meters import UnavailableError
from crossconv.bench.timing import noise
from crossconv.convolvers import liveconv
from crossconv.files.output_files import scratch_folder
from crossconv.instrument.effect import Effect

_RATE = 48000
_ROOM_SECONDS = 3
_TARGETS = {"crossconv.liveconv": 0.8, "Effect hybridverb, Convolution": 1}


def run(settings: Settings) -> Findings:
    try:
        import pedalboard
    except ImportError as error:
        raise UnavailableError("pedalboard is missing; pip install it") from error

    frames = (5 if settings.quick else 60) * _RATE
    sound = noise(2 * frames, seed=1).reshape(-1, 2) / 5
    decay = np.geomspace(0.03, 0.00003, _ROOM_SECONDS * _RATE)[:, np.newaxis]
    room = noise(2 * len(decay), seed=2).reshape(-1, 2) * decay
    # Each peer gets the precision and the layout in which it is fastest.
    single, single_room = (np.ascontiguousarray(each.T, np.float32) for each in (sound, room))
    with scratch_folder() as folder:
        soundfile.write(file := str(folder / "room.wav"), room, _RATE, "FLOAT")
        reverb = Effect("hybridverb", room_file=file, mode="Convolution")
        peers = {
            "scipy oaconvolve": lambda: oaconvolve(single, single_room, axes=1),
            "pedalboard Convolution": lambda: pedalboard.Convolution(file)(single, _RATE),
        }
        ours = [lambda: liveconv(sound, room), lambda: reverb(sound, _RATE)]
        least_ms = _least_ms(peers | dict(zip(_TARGETS, ours, strict=True)), settings.repeats)
    return Findings(
        [
            Row(case, peer, least_ms[case], least_ms[peer], "ms", at_most=target)
            for case, target in _TARGETS.items()
            for peer in peers
        ]
    )


def _least_ms(calls: Mapping[str, Callable[[], object]], repeats: int) -> dict[str, float]:
    """They take turns, so that a busy spell slows all alike."""
    times: dict[str, list[float]] = {name: [] for name in calls}
    for _ in range(repeats):
        for name, call in calls.items():
            start = time.process_time()
            call()
            times[name].append(1000 * (time.process_time() - start))
    return {name: min(each) for name, each in times.items()}
