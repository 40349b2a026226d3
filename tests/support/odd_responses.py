"""Impulse responses that no falling tail of noise can stand in for."""

import numpy as np

from support.playing import RATE
from support.synthetic_rooms import decaying_noise, envelope


def _noise(t60_seconds, seconds):
    return decaying_noise(t60_seconds, seconds, seed=11, rate=RATE)


def _echoes(apart_seconds, t60_seconds, seconds):
    frames = round(seconds * RATE)
    return (np.arange(frames) % round(apart_seconds * RATE) == 0) * envelope(
        t60_seconds, frames, RATE
    )


def _spring():
    """A chirp that goes round every 45 ms, and is dispersed more each time."""
    hz = np.fft.rfftfreq(2 * RATE, 1 / RATE)
    turn = 0.8 * np.exp(-2j * np.pi * hz * (0.045 + 0.01 * hz / 4000)) * (hz < 4000)
    return np.fft.irfft(turn / (1 - turn))[:RATE]


_MAKERS = {
    "reversed": lambda: _noise(0.8, 0.6)[::-1],
    "gated": lambda: _noise(10, 0.4),
    "a spring": _spring,
    "a delay": lambda: _echoes(0.2, 2, 0.9),
    "a comb": lambda: _echoes(0.005, 1, 0.8),
    "a tremolo": lambda: _noise(1.5, 1) * np.sin(np.arange(RATE) * 4 * np.pi / RATE) ** 4,
}
ODD_RESPONSES = tuple(_MAKERS)


def odd_response(name):
    samples = _MAKERS[name]()
    return 0.5 * samples / np.abs(samples).max()
