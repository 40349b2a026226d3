"""Scenes from a stage: hissing microphones, spill, loudspeakers and sudden dynamics.

Each scene plays an instrument with no control touched, and gives its margin in dB: how far the
output stays on the right side of the scene's limit.
"""

import functools
from dataclasses import dataclass

import numpy as np
from scipy import signal

from support.playing import instrument, level_db
from support.recordings import recording

RATE = 48000
HOLDS = {"tvconvolver": "freeze_2", "dynconvolver": "hold"}
# One player leans left and the other right. Each pair has the power of its player in both channels.
STEREO_PAIRS = np.array([[1.35, 0.41, 0, 0], [0, 0, 0.73, 1.21]])
TUNING_PAIRS = [("loop_amen.flac", "ambi_choir.flac"), ("fox.wav", "guit_em9.flac")]


def frames(seconds):
    return round(seconds * RATE)


def at_level(samples, rms_db):
    return samples * 10 ** ((rms_db - level_db(samples)) / 20)


@functools.lru_cache(maxsize=4)
def _hiss(seconds, seed):
    white = np.random.default_rng(seed).normal(size=(2, frames(seconds)))
    return at_level(signal.lfilter([1], [1, -0.9], white), 0)


def hiss(seconds, rms_db, seed=0):
    """A microphone's noise for each of two inputs, as (2, frames)."""
    return _hiss(seconds, seed) * 10 ** (rms_db / 20)


def levels_db(samples, window_seconds):
    size = frames(window_seconds)
    windows = samples[: len(samples) // size * size].reshape(-1, size)
    return 10 * np.log10(np.mean(windows**2, axis=1) + 1e-30)


def third_octave_shares_db(samples):
    hz, power = signal.welch(samples, RATE, nperseg=8192)
    borders = 100 * 2 ** ((np.arange(21) - 0.5) / 3)
    bands = np.histogram(hz, borders, weights=power)[0]
    return 10 * np.log10(np.maximum(bands / (bands.sum() + 1e-30), 1e-4))


def spectral_distance_db(one, other):
    return np.sqrt(np.mean((third_octave_shares_db(one) - third_octave_shares_db(other)) ** 2))


def treble_share_db(samples):
    hz, power = signal.welch(samples, RATE, nperseg=4096)
    return 10 * np.log10(power[hz > 2000].sum() / power.sum())


@dataclass(frozen=True)
class Stage:
    """An instrument and two looped recordings. `controls` is for comparing other settings."""

    name: str
    pair: tuple
    playing_db: float = -20
    controls: tuple = ()

    def players(self, seconds, stop_seconds=None, rms_db=None):
        """Both, as (2, frames)."""
        loops = [
            at_level(recording(name, RATE)[0], rms_db or self.playing_db) for name in self.pair
        ]
        inputs = np.array([np.resize(loop, frames(seconds)) for loop in loops])
        inputs[:, frames(stop_seconds or seconds) :] = 0
        return inputs

    def start(self, **controls):
        return instrument(self.name).start(RATE, dict(self.controls) | controls, offline=True)

    def play(self, inputs, **controls):
        with self.start(**controls) as performance:
            return _process(performance, inputs)

    def the_end_output(self, noise_db):
        return self.play(self.players(22, stop_seconds=8) + hiss(22, noise_db))

    def the_end(self, noise_db=-45):
        """From 8 s after both have stopped, no 50 ms is more than 6 dB over the noise."""
        return noise_db + 6 - levels_db(self.the_end_output(noise_db)[frames(16) :], 0.05).max()

    def feedback_output(self, return_db):
        inputs = self.players(22, stop_seconds=6) + hiss(22, -60)
        step = frames(0.01)
        blocks = [np.zeros(step)]
        with self.start() as performance:
            for first in range(0, inputs.shape[1], step):
                if first == frames(4) and self.name in HOLDS:
                    performance.set_control(HOLDS[self.name], 1)
                heard = inputs[:, first : first + step] + blocks[-1] * 10 ** (return_db / 20)
                blocks.append(_process(performance, heard))
        return np.concatenate(blocks[1:])

    def feedback(self, return_db=-15):
        """With loudspeakers and a freeze, 15 s after both stop it is within 6 dB of the noise."""
        return -60 + 6 - level_db(self.feedback_output(return_db)[frames(21) :])

    def spill(self, spill_db=-25):
        """A resting player's sound is kept: the spectrum is within 3 dB of that without spill."""
        clean = self.players(18)
        clean[1, frames(6) :] = 0
        spilt = clean.copy()
        spilt[1, frames(0.005) :] += clean[0, : -frames(0.005)] * 10 ** (spill_db / 20)
        return 3 - spectral_distance_db(*(self.play(each)[frames(12) :] for each in (clean, spilt)))

    def with_and_without_drop(self, players):
        """The outputs if these players drop by 20 dB after 6 s, and if they do not."""
        steady = self.players(16)
        dropped = steady.copy()
        dropped[players, frames(6) :] /= 10
        return self.play(dropped), self.play(steady)

    def contrast(self):
        """From 4 s after player 1 drops by 20 dB, the output is at least 8 dB down."""
        dropped, steady = (output[frames(10) :] for output in self.with_and_without_drop([0]))
        return level_db(steady) - level_db(dropped) - 8

    def subito_piano(self):
        """When both drop by 20 dB, no half second is more than 26 dB down."""
        dropped, steady = (levels_db(out, 0.5) for out in self.with_and_without_drop([0, 1]))
        return 26 - (steady - dropped).max()

    def soft_playing(self, soft_db=-45):
        """Over noise that is 25 dB down, the output is within 5 dB of the playing."""
        output = self.play(self.players(16, rms_db=soft_db) + hiss(16, soft_db - 25))
        return 5 - abs(level_db(output[frames(8) :]) - soft_db)

    def clicks(self, hz=220, swelling=0, swell_seconds=2.3):
        """Two tones 1% apart, of which one swells by 20 dB, leave under -60 dBFS above 4 kHz."""
        seconds = np.arange(frames(8)) / RATE

        def edge(start_seconds):
            return np.sin(np.pi / 2 * np.clip((seconds - start_seconds) / 0.02, 0, 1)) ** 2

        tones = np.sin(2 * np.pi * np.outer([hz, 1.01 * hz], seconds))
        tones *= np.sqrt(2) * 10 ** (self.playing_db / 20) * (edge(0.1) - edge(5))
        tones[swelling] *= 1 + 9 * edge(swell_seconds)
        treble = signal.butter(8, 4000, "highpass", fs=RATE, output="sos")
        peak = np.abs(signal.sosfilt(treble, self.play(tones, whiten=0))).max()
        return -60 - 20 * np.log10(peak)

    def brightness_error_db(self):
        players = self.players(12)
        return treble_share_db(self.play(players)) - np.mean([*map(treble_share_db, players)])

    def brightness(self):
        """The share of energy above 2 kHz is within 6 dB of the mean of the players' shares."""
        return 6 - abs(self.brightness_error_db())

    def tail_change_db(self, noise_db=-60):
        """How far noise changes a decay of 15 dB a second, while that is 10 dB above it."""
        players = self.players(10)
        players[:, frames(4) :] *= 10 ** (-15 / 20 * np.arange(frames(6)) / RATE)
        clean, noisy = (
            levels_db(self.play(players + noise)[frames(4) :], 0.5)
            for noise in (0, hiss(10, noise_db))
        )
        return np.abs(noisy - clean)[clean > noise_db + 10].max()

    def pumping_db(self):
        """The output's range of level by the half second. Both players are made steady first."""
        players = self.players(16)
        window = np.hanning(frames(0.5))
        power = signal.fftconvolve(players**2, [window / window.sum()], "same", axes=1)
        players *= 10 ** (self.playing_db / 20) / np.sqrt(np.abs(power) + 1e-9)
        return np.ptp(levels_db(self.play(players)[frames(2) : frames(15)], 0.5))

    def long_tone_change_db(self, seconds=60):
        """How the level of two soft notes over noise has changed by the end."""
        turns = 2 * np.pi * np.arange(frames(seconds)) / RATE
        notes = [
            at_level(sum(np.sin(n * hz * turns) / n for n in range(1, 7)), -40) for hz in (220, 330)
        ]
        output = self.play(notes + hiss(seconds, -60))
        return level_db(output[-frames(4) :]) - level_db(output[frames(2) : frames(6)])


def _process(performance, inputs):
    block = np.zeros((inputs.shape[1], performance.input_channels))
    if performance.get_control("stereo"):
        block[:] = inputs.T @ STEREO_PAIRS
    else:
        block[:, :2] = inputs.T
    return performance.process(block).mean(axis=1)
