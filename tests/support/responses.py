"""liveconvolver's takes and convolver alone, so that they can be checked sample by sample."""

import numpy as np

from support.parts import Part
from support.playing import RATE
from support.timeline import process_with_changes

PERIOD = 32
FADE_OUT_SAMPLES = int(0.005 * RATE)
_PLAIN = {"transients_2": 0, "fade_in_seconds": 0, "fade_out_seconds": 0.005}


def start(*, rate=RATE, offline=True, **controls):
    return Part("takes", rate, offline=offline, **_PLAIN | controls)


def perform(performance, played, recorded=(), changes=()):
    """The convolver's output, as long as `played`. Changes are (period, control, value)."""
    block = np.zeros((len(played), 4))
    block[:, 0] = played
    block[: len(recorded), 1] = recorded[: len(played)]
    in_order = sorted(changes, key=lambda change: change[0])
    timed = [(period * PERIOD, control, value) for period, control, value in in_order]
    return process_with_changes(performance, block, timed)[:, 0]


def convolve(played, recorded=(), changes=(), **controls):
    with start(**controls) as performance:
        return perform(performance, played, recorded, changes)


def held(control, first_period, periods=1):
    return [(first_period, control, 1), (first_period + periods, control, 0)]


def clicks(periods, *at_periods):
    samples = np.zeros(periods * PERIOD)
    samples[np.array(at_periods) * PERIOD] = 1
    return samples


def hiss(periods, seed=0):
    return np.random.default_rng(seed).normal(0, 0.1, periods * PERIOD)


def by_hand(recorded, first_period, periods):
    """The take of a pedal that is held that long: it runs on for the fade."""
    return recorded[first_period * PERIOD : (first_period + periods) * PERIOD + FADE_OUT_SAMPLES]


def faded(take, fade_in_samples=1, fade_out_samples=FADE_OUT_SAMPLES):
    count = np.arange(1, len(take) + 1)
    rise, fall = count / fade_in_samples, count[::-1] / fade_out_samples
    return take * np.minimum(rise, 1) * np.minimum(fall, 1)


def placed(response, first_period, periods):
    """What a click in that period gives."""
    return np.pad(response, (first_period * PERIOD, periods * PERIOD))[: periods * PERIOD]
