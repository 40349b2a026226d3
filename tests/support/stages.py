"""Run a few lines of Csound on top of the instruments' desk."""

import numpy as np

from crossconv.core.locations import instrument_dir
from crossconv.harness import Performance
from crossconv.instrument.csd import inline_includes
from support.playing import RATE

KSMPS = 32


def stage(body, **settings):
    desk = inline_includes('#include "common/desk.udo"', instrument_dir())
    orchestra = f"{desk}\ninstr 1\nkpanic desk\n{body}\nendin"
    return Performance(orchestra, sample_rate=RATE, ksmps=KSMPS, **settings)


def per_period(performance, periods):
    """The first output sample of each of the next periods."""
    silence = np.zeros((periods * KSMPS, performance.input_channels))
    return performance.process(silence)[::KSMPS, 0]
