"""A benchmark of silence, or of the wrong opcode, would give fine figures too."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import fftconvolve

from crossconv.bench import convolvers
from crossconv.bench.groups.zita import convolve_with_zita
from crossconv.bench.meters import UnavailableError
from crossconv.bench.timing import TimedPerformance, noise
from crossconv.bench.workload import EMPTY, KSMPS, NEVER, ONCE, Pulses
from crossconv.errors import CsoundError
from crossconv.harness import run

TAPS = 1024
WORKLOADS = convolvers.typical_uses(TAPS) | {"xtvconv": convolvers.xtvconv(TAPS)}


def settled_peak(workload):
    metered = replace(workload, code=f'{workload.code}\nchnset max_k(aout, 1, 1), "peak"')
    with TimedPerformance(metered) as performance:
        performance.settle()
        return performance.get_control("peak")


@pytest.mark.parametrize("case", WORKLOADS)
def test_it_sounds_until_an_input_is_silenced(case):
    assert settled_peak(WORKLOADS[case]) > 0.001  # laivconv divides by its 1024 pairs
    assert settled_peak(replace(WORKLOADS[case], silent_input=0)) == 0


@pytest.mark.parametrize("make", [convolvers.tvconv, convolvers.liveconv, convolvers.held_liveconv])
def test_the_builtin_runs_the_same_code_without_the_library(make):
    ours, theirs = make(TAPS, 64), make(TAPS, 64, builtin=True)
    assert ours.orchestra == theirs.orchestra
    assert settled_peak(theirs) > 0.01
    with pytest.raises(CsoundError, match="crossconvinfo"):
        TimedPerformance(replace(theirs, code='Sversion crossconvinfo "version"\naout = 0'))


@pytest.mark.parametrize(
    ("pulses", "periods"), [(NEVER, []), (ONCE, [0]), (Pulses(5, width=2), [0, 1, 5, 6, 10])]
)
def test_pulses_count_from_the_period_after_the_init_pass(pulses, periods):
    workload = replace(EMPTY, code="aout upsamp kevent", events=pulses)
    control = run(workload.orchestra, frames=12 * KSMPS).audio[KSMPS::KSMPS, 0]
    assert np.flatnonzero(control).tolist() == periods


def test_zita_convolves_the_whole_response_with_no_latency():
    sound, response = noise(32768, 1).astype(np.float32), noise(20000, 2).astype(np.float32)
    try:
        output, _ = convolve_with_zita(sound, response, laps=1, vector_mode=True)
    except UnavailableError as error:
        pytest.skip(str(error))
    np.testing.assert_allclose(output, fftconvolve(sound, response)[: len(sound)], atol=1e-3)
