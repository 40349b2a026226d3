"""Short synthetic sounds as files, for the tests of the mimic instrument."""

import functools
import tempfile
from pathlib import Path

import numpy as np
import soundfile

from support.playing import RATE

_FOLDER = tempfile.TemporaryDirectory()


def _saved(name, samples):
    path = Path(_FOLDER.name) / f"{name}.wav"
    soundfile.write(path, samples, RATE, "FLOAT")
    return str(path)


@functools.cache
def steady_tone(hz=440, peak=0.25):
    return _saved(f"tone_{hz}_{peak}", peak * np.sin(2 * np.pi * hz * np.arange(RATE // 2) / RATE))


@functools.cache
def rising_tones(hz=200):
    """0.6 s of two low partials that rise by half and swell, and a brief third."""
    seconds = np.arange(round(0.6 * RATE)) / RATE
    phase = 2 * np.pi * hz * (seconds + seconds**2 / 2.4)
    blip = np.exp(-(((seconds - 0.15) / 0.02) ** 2)) * np.sin(2 * np.pi * 900 * seconds)
    tones = 0.2 * np.sin(phase) + 0.06 * np.sin(2.3 * phase)
    return _saved(f"rising_{hz}", np.sin(np.pi * seconds / 0.6) * tones + 0.1 * blip)
