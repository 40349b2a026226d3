"""CPU time per period, against zita-convolver."""

import numpy as np
from numpy.typing import NDArray

from crossconv.bench.convolvers import liveconv
from crossconv.bench.findings import Findings, Row, Settings
from crossconv.bench.meters import UnavailableError, call_meter
from crossconv.bench.timing import cost_us, noise
from crossconv.bench.workload import KSMPS
from crossconv.errors import CrossconvError

Samples = NDArray[np.float32]


def convolve_with_zita(
    sound: Samples, response: Samples, *, laps: int, vector_mode: bool
) -> tuple[Samples, NDArray[np.float64]]:
    """Loop the sound. Gives the last lap's output, and each lap's microseconds per period."""
    output = np.zeros_like(sound)
    times_ns = np.zeros(laps, dtype=np.int64)
    arguments = (response, len(response), KSMPS, int(vector_mode), sound, output, len(sound))
    try:
        status = call_meter("zita", "timeZita", *arguments, laps, times_ns)
    except UnavailableError as error:
        raise UnavailableError(
            "zita-convolver is missing; install libzita-convolver-dev and build crossconv again"
        ) from error
    if status < 0:
        raise CrossconvError(f"zita-convolver could not start with {len(response)} taps")
    return output, times_ns / 1000 / (len(sound) / KSMPS)


def run(settings: Settings) -> Findings:
    ours = liveconv(settings.taps, 1)
    response = noise(settings.taps, seed=1).astype(np.float32)
    sound = noise(ours.cycle_periods * KSMPS, seed=2).astype(np.float32)
    zita_us, ours_us = [], []
    for mode in (False, True):
        _, laps = convolve_with_zita(sound, response, laps=1 + settings.repeats, vector_mode=mode)
        zita_us.append(float(laps[1:].min()))
        ours_us.append(cost_us(ours, settings.repeats))
    case = "liveconv, fixed response, no latency"
    return Findings([Row(case, "zita, block 64", min(ours_us), min(zita_us), times_less=2)])
