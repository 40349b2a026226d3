"""Impulse responses whose decay is known because it was put there."""

import numpy as np

RATE = 32000
LEAD_FRAMES = 1600


def envelope(t60_seconds, frames, rate=RATE):
    return 10 ** (-3 * np.arange(frames) / rate / t60_seconds)


def decaying_tones(t60_by_hz, seconds, rate=RATE):
    """One tone per frequency: unlike noise, it decays along its envelope exactly."""
    frames = round(seconds * rate)
    phase = 2 * np.pi * np.arange(frames) / rate
    return sum(np.cos(hz * phase) * envelope(t60, frames, rate) for hz, t60 in t60_by_hz.items())


def decaying_noise(t60_seconds, seconds, seed, rate=RATE):
    frames = round(seconds * rate)
    return np.random.default_rng(seed).standard_normal(frames) * envelope(t60_seconds, frames, rate)


def with_noise(response, level_db, seed=99):
    return response + 10 ** (level_db / 20) * np.random.default_rng(seed).normal(
        size=response.shape
    )


def _coloured(seed):
    """From 2.2 s in the bass to 0.5 s in the treble, with a bump at 500 Hz and a dull top."""
    hz = np.fft.rfftfreq(2 * RATE, 1 / RATE)
    octave = np.log2(np.maximum(hz, 1) / 125).clip(0, 6)
    spectrum = np.fft.rfft(np.random.default_rng(seed).standard_normal(2 * RATE))
    bands = zip((2.2, 2, 1.7, 1.5, 1.2, 0.8, 0.5), (0, -3, 5, -2, 0, -6, -12), strict=True)
    return sum(
        np.fft.irfft(spectrum * (1 - abs(octave - n)).clip(0))
        * envelope(t60, 2 * RATE)
        * 10 ** (gain_db / 20)
        for n, (t60, gain_db) in enumerate(bands)
    )


_TAILS = {
    "short": lambda: [decaying_noise(0.4, 0.9, 1)],
    "long": lambda: [decaying_noise(4, 4.5, 2)],
    "double-sloped": lambda: [decaying_noise(0.7, 2.5, 3) + 0.15 * decaying_noise(2.5, 2.5, 4)],
    "noisy": lambda: [decaying_noise(1.2, 2.5, 5)],
    "coloured": lambda: [_coloured(6)],
    "stereo": lambda: [decaying_noise(1.3, 1.6, 7), 0.6 * decaying_noise(1.3, 1.6, 8)],
}
ROOMS = tuple(_TAILS)


def synthetic_room(name):
    """Silence, a direct sound and a diffuse tail, as (frames, channels)."""
    room = np.column_stack(_TAILS[name]())
    room[0] = 12
    room = np.pad(room, ((LEAD_FRAMES, 0), (0, 0)))
    return (with_noise(room, -45) if name == "noisy" else room) / 16
