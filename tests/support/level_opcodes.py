"""Run autolevel, whiten and peaklimit on arrays."""

import numpy as np
from scipy.signal import fftconvolve

from crossconv.harness import run
from support.playing import RATE, between, level_db, tone


def perform(line, *signals, notes="i 2 0 -1", **settings):
    """`line` finds the signals in a1, a2 and a3, and the control "k" in k1. Gives a1 and a2."""
    # The inputs are global, because inch shifts them in a note that starts within a period.
    orchestra = f"""
        instr 1
        ga1, ga2, ga3 inch 1, 2, 3
        endin
        instr 2
        a1 = ga1
        a2 = ga2
        a3 = ga3
        k1 chnget "k"
        {line}
        out a1, a2
        endin
    """
    score = f"i 1 0 -1\n{notes}\nf 0 z"
    settings = {"sample_rate": RATE, "ksmps": 32, "input_channels": 3, "score": score} | settings
    return run(orchestra, signals, output_channels=2, **settings).audio


def autolevel(wet, first, second, hold=0, **settings):
    line = "a1 autolevel a1, a2, a3, k1"
    return perform(line, wet, first, second, controls={"k": hold}, **settings)[:, 0]


def whiten(signal, amount, **settings):
    return perform("a1 whiten a1, k1", signal, controls={"k": amount}, **settings)[:, 0]


def peaklimit(left, right, **settings):
    return perform("a1, a2 peaklimit a1, a2", left, right, **settings)


def convolve_whitened(first, second, amount):
    return fftconvolve(whiten(first, amount), whiten(second, amount))


def sine(frequency_hz, seconds):
    """At -20 dBFS."""
    return tone(frequency_hz, seconds, peak=0.1 * np.sqrt(2))


def distortion_db(samples, frequency_hz):
    """All but the sine, relative to the whole, in the last second."""
    last = samples[-RATE:]
    power = np.abs(np.fft.rfft(last * np.hanning(RATE))) ** 2
    rest = np.delete(power, slice(frequency_hz - 5, frequency_hz + 6))
    return 10 * np.log10(rest.sum() / power.sum())


def loudest_db(samples, window_seconds=0.05):
    starts = np.arange(0, len(samples) / RATE - window_seconds, window_seconds / 2)
    return max(level_db(between(samples, start, start + window_seconds)) for start in starts)
