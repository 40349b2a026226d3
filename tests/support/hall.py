"""Scenes in a hall, where spill and loudspeakers arrive through a room, and accidents.

As in stage.py, a scene gives its margin in dB, or in seconds where it says so.
"""

import functools
from dataclasses import dataclass

import numpy as np
import soundfile
import soxr
from scipy import signal

from crossconv.harness import Performance
from support.playing import level_db
from support.stage import (
    HOLDS,
    RATE,
    Stage,
    at_level,
    frames,
    hiss,
    levels_db,
    spectral_distance_db,
)

ROOM_FRAMES = frames(1.5)
PERIOD = 256
# From each loudspeaker (columns) to each microphone (rows): the room's channel, and the delay.
RETURNS = [[(0, 0.012), (1, 0.017)], [(1, 0.019), (0, 0.014)]]
_LOOP = """
    kLoad init 1
    a1 += xliveconv(aLeft, 1, {period}, kLoad, 0) + xliveconv(aRight, 2, {period}, kLoad, 0)
    a2 += xliveconv(aLeft, 3, {period}, kLoad, 0) + xliveconv(aRight, 4, {period}, kLoad, 0)
    kLoad = 0
"""
_ORCHESTRA = """
instr 1
    aLeft, aRight init 0, 0
    a1, a2 inch 1, 2
    {loop}
    aLeft, aRight crossconv "{name}", "", a1, a2
    out (aLeft + aRight) / 2
endin
"""


def _made_room():
    """As measured halls are: the bass is 12 dB over the treble, and rings for longer."""
    noise = np.random.default_rng(3).normal(size=(2, 2, ROOM_FRAMES))
    decays = 10 ** (-3 * np.arange(ROOM_FRAMES) / RATE / np.array([[[1.8]], [[0.9]]]))
    bass, treble = noise * decays
    room = 8 * signal.lfilter([0.1], [1, -0.9], bass) + treble / 2
    room[:, 0] = np.linalg.norm(room, axis=1) / 4
    return room


@functools.cache
def room_paths(path=None):
    """Two paths of energy 1, from the direct sound on: a file's, or made of noise."""
    room = _made_room()
    if path is not None:
        samples, rate = soundfile.read(path)
        room = soxr.resample(samples[:, :2], rate, RATE).T
        room = room[:, max(np.abs(room).max(axis=0).argmax() - 8, 0) :][:, :ROOM_FRAMES]
    return room / np.linalg.norm(room, axis=1, keepdims=True)


def _late(path, delay_frames):
    return np.pad(path, (delay_frames, frames(0.02) - delay_frames))


@functools.cache
def _returns(path):
    """The four paths, for a highest loop gain of 1. The orchestra adds two periods to each."""
    room = room_paths(path)
    paths = np.array(
        [[_late(room[n], frames(late) - 2 * PERIOD) for n, late in row] for row in RETURNS]
    )
    (a, b), (c, d) = np.fft.rfft(paths, 2**18)
    root = np.sqrt((a - d) ** 2 + 4 * b * c)
    return paths.reshape(4, -1) / np.abs([a + d + root, a + d - root]).max() * 2


def mains_turns(seconds, hz):
    """The phase of mains that drift by 0.06%."""
    time = np.arange(frames(seconds)) / RATE
    return hz * (time + 0.0006 * np.sin(0.6 * time) / 0.6)


def hum(seconds, rms_db, hz):
    """Nine harmonics, in other phases for each of two inputs."""
    turns = mains_turns(seconds, hz)
    cycle = 2 * np.pi * np.linspace(0, 1, 4097)
    phases = np.random.default_rng(hz).uniform(0, 2 * np.pi, (2, 10))
    shapes = [sum(np.sin(n * cycle + phase[n]) / n for n in range(1, 10)) for phase in phases]
    return at_level(
        np.array([np.interp(2 * np.pi * (turns % 1), cycle, s) for s in shapes]), rms_db
    )


def band_power_db(samples, low_hz, high_hz):
    hz, power = signal.welch(samples, RATE, nperseg=8192)
    return 10 * np.log10(power[(hz >= low_hz) & (hz < high_hz)].sum() + 1e-30)


@dataclass(frozen=True)
class Hall(Stage):
    """`room` is the path of a response with two channels or more."""

    room: str | None = None

    def perform(self, return_db=None):
        """The instrument, with loudspeakers if they have a loop gain."""
        loop, tables = "", {}
        if return_db is not None:
            loop = _LOOP.format(period=PERIOD)
            tables = dict(enumerate(_returns(self.room) * 10 ** (return_db / 20), 1))
        return Performance(
            _ORCHESTRA.format(name=self.name, loop=loop),
            ksmps=PERIOD,
            tables=tables,
            controls=dict(self.controls) | {"offline": 1},
        )

    def heard(self, inputs, return_db=None):
        with self.perform(return_db) as performance:
            return through(performance, inputs)

    def solo(self, quiet_seconds=0):
        """Player 2 fades out at 9 s."""
        players = self.players(26)
        players[1] *= np.clip((frames(9) - np.arange(frames(26))) / frames(0.3) + 1, 0, 1)
        return np.pad(players, ((0, 0), (frames(quiet_seconds), 0)))

    def spilt(self, players, spill_db):
        paths = [_late(path, frames(0.006)) for path in room_paths(self.room)]
        spill = signal.oaconvolve(players[::-1], paths, axes=1)[:, : players.shape[1]]
        duet = slice(0, frames(8))
        gains = np.linalg.norm(players[::-1, duet], axis=1) / np.linalg.norm(spill[:, duet], axis=1)
        return players + spill * gains[:, np.newaxis] * 10 ** (spill_db / 20)

    def from_headphones_db(self, output, quiet_seconds=0):
        clean = _solo_on_headphones(
            self.name, self.pair, self.playing_db, self.controls, quiet_seconds
        )
        return spectral_distance_db(output[frames(quiet_seconds + 16) :], clean)

    def loudspeakers(self, return_db=-15):
        """The solo is within 5 dB of that on headphones."""
        return 5 - self.from_headphones_db(self.heard(self.solo() + hiss(26, -65), return_db))

    def room_spill(self, spill_db=-20):
        """With spill that is heard so far under its source, the solo is within 6 dB."""
        inputs = self.spilt(self.solo(), spill_db) + hiss(26, -65)
        return 6 - self.from_headphones_db(self.heard(inputs))

    def ringing_output(self, return_db):
        inputs = self.players(20, stop_seconds=12) + hiss(20, -60)
        with self.perform(return_db) as performance:
            before = through(performance, inputs[:, : frames(10)])
            if self.name in HOLDS:
                performance.set_control(HOLDS[self.name], 1)
            return np.append(before, through(performance, inputs[:, frames(10) :]))

    def ringing(self, return_db=-6):
        """In seconds: under a freeze it is below -54 dBFS within 5 s after both have stopped."""
        levels = levels_db(self.ringing_output(return_db)[frames(12) :], 0.1)
        return 5 - (np.flatnonzero(levels > -54).max(initial=0) + 1) / 10

    def soft_entry(self, return_db=-15, hz=523):
        """A tone that player 2 begins at 20 s has its share on headphones, within 10 dB."""
        inputs = np.pad(self.solo()[:, : frames(20)], ((0, 0), (0, frames(8))))
        inputs[0] = self.players(28)[0]
        turns = 2 * np.pi * hz * np.arange(frames(8)) / RATE
        inputs[1, frames(20) :] = at_level(np.sin(turns), -35) * np.minimum(turns / hz / 0.1, 1)
        inputs += hiss(28, -65)
        outputs = (self.heard(inputs, loop)[frames(24) :] for loop in (None, return_db))
        clean, hall = (band_power_db(out, hz - 20, hz + 20) - level_db(out) for out in outputs)
        return 10 - abs(hall - clean)

    def hum_in_a_rest(self, hum_db=-42, hz=50):
        """After 2 s of quiet, the solo is within 3 dB of that on headphones."""
        output = self.heard(self.solo(quiet_seconds=2) + hiss(28, -65) + hum(28, hum_db, hz))
        return 3 - self.from_headphones_db(output, quiet_seconds=2)

    def hum_at_the_end(self, hum_db=-42, hz=60):
        """8 s after both have stopped, the output is 10 dB under hum that was never alone."""
        inputs = self.players(18, stop_seconds=8) + hiss(18, -65) + hum(18, hum_db, hz)
        return hum_db - 10 - level_db(self.heard(inputs)[frames(16) :])

    def a_click(self, click=(0.5, -0.3)):
        """3 s after a click on a resting input, each octave is within 6 dB of that without it."""
        inputs = self.players(11, rms_db=-24)
        inputs[1, frames(2) :] = 0
        inputs += hiss(11, -65)
        without = self.heard(inputs)[frames(7) :]
        inputs[1, frames(4) + 13 :][: len(click)] += click
        clicked = self.heard(inputs)[frames(7) :]
        octaves = [(hz / 2**0.5, hz * 2**0.5) for hz in (250, 500, 1000, 2000, 4000)]
        return 6 - max(
            abs(band_power_db(clicked, *o) - band_power_db(without, *o)) for o in octaves
        )

    def noise_sets_in(self, noise_db=-50):
        """With a fan at the resting microphone from 11 s on, the solo is within 3 dB."""
        inputs = self.solo() + hiss(26, -65)
        inputs[1, frames(11) :] += hiss(15, noise_db, seed=1)[1]
        return 3 - self.from_headphones_db(self.heard(inputs))

    def offset(self, player=1):
        """0.03 of DC under players at -45 dBFS changes the level by under 1 dB."""
        inputs = self.players(8, rms_db=-45) + hiss(8, -75)
        without = level_db(self.heard(inputs))
        inputs[player] += 0.03
        return 1 - abs(level_db(self.heard(inputs)) - without)

    def offset_alone(self):
        """With 0.01 of DC and nobody playing, the output is within 6 dB of the noise."""
        return -70 + 6 - level_db(self.heard(hiss(4, -70) + 0.01))

    def breath(self, low_hz=1000, high_hz=4000):
        """Player 1's steady band of noise at -44 dBFS is within 5 dB of that after 12 s."""
        band = signal.butter(2, [low_hz, high_hz], "bandpass", fs=RATE, output="sos")
        players = self.players(12, rms_db=-44)
        players[0] = at_level(
            signal.sosfilt(band, np.random.default_rng(9).normal(size=frames(12))), -44
        )
        output = self.heard(np.pad(players, ((0, 0), (frames(2), 0))) + hiss(14, -75))
        return 5 - abs(level_db(output[frames(11) :]) + 44)


def through(performance, inputs):
    return performance.process(inputs[:, : inputs.shape[1] // PERIOD * PERIOD].T)[:, 0]


@functools.lru_cache(maxsize=2)
def _solo_on_headphones(name, pair, playing_db, controls, quiet_seconds):
    hall = Hall(name, pair, playing_db, controls)
    inputs = hall.solo(quiet_seconds) + hiss(26 + quiet_seconds, -65)
    return hall.heard(inputs)[frames(quiet_seconds + 16) :]
