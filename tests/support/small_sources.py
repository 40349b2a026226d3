"""Short synthetic sounds as files, for the tests of the mimic instrument."""

import functools

import numpy as np

from support.playing import RATE, tone
from support.scratch import scratch_wav


@functools.cache
def steady_tone(hz=440, peak=0.25):
    return scratch_wav(tone(hz, 0.5, peak), RATE, f"tone_{hz}_{peak}")


@functools.cache
def rising_tones(hz=200):
    """0.6 s of two low partials that rise by half and swell, and a brief third."""
    seconds = np.arange(round(0.6 * RATE)) / RATE
    phase = 2 * np.pi * hz * (seconds + seconds**2 / 2.4)
    blip = np.exp(-(((seconds - 0.15) / 0.02) ** 2)) * np.sin(2 * np.pi * 900 * seconds)
    tones = 0.2 * np.sin(phase) + 0.06 * np.sin(2.3 * phase)
    return scratch_wav(np.sin(np.pi * seconds / 0.6) * tones + 0.1 * blip, RATE, f"rising_{hz}")


@functools.cache
def breathy_tone():
    """0.6 s of three harmonics of 300 Hz, over white noise that is 20 dB weaker."""
    tones = sum(tone(300 * harmonic, 0.6, 0.06) for harmonic in (1, 2, 3))
    hiss = np.random.default_rng(0).normal(0, 0.1 * tones.std(), len(tones))
    return scratch_wav(tones + hiss, RATE, "breathy")
