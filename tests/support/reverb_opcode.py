"""Run the hybridverb opcode on arrays, in small rooms made of noise."""

import functools

import numpy as np
from scipy.signal import butter, sosfilt

from crossconv.harness import Performance
from support.playing import RATE, between, level_db
from support.scratch import scratch_wav
from support.timeline import process_with_changes

KSMPS = 64
AUTOMATIC, NETWORK, COMBS, CONVOLUTION = -1, 0, 1, 2
MODES = {"network": NETWORK, "combs": COMBS, "convolution": CONVOLUTION}
TAILS = {"network": NETWORK, "combs": COMBS}
BUSY, DONE, FAILED = 1, 2, -1
HEAD_SECONDS = 0.15
# In the order of the opcode's arguments.
DEFAULTS = {
    "decay": 1, "damping": 0, "predelay": 0, "early": 1, "late": 1, "width": 1, "freeze": 0,
    "dry": 0, "mode": NETWORK, "head": 0, "layout": 0, "clear": 0, "feedback": 0, "cutoff": 0,
    "shelfdb": 0, "shelfhz": 0,
}  # fmt: skip


def saved(samples, rate=RATE):
    return scratch_wav(samples, rate)


def room(channels=1, seconds=0.5, seed=0, rate=RATE):
    """A direct sound, then noise that falls by 60 dB in `seconds`: (frames, channels)."""
    frames = round(seconds * rate)
    samples = np.random.default_rng(seed).normal(0, 0.05, (frames, channels))
    samples *= np.logspace(0, -3, frames)[:, None]
    samples[0] = 1
    return samples


@functools.cache
def room_file(channels=1, seconds=0.5, seed=0):
    return saved(room(channels, seconds, seed))


def click(seconds, at_seconds=0, rate=RATE):
    samples = np.zeros(round(seconds * rate))
    samples[round(at_seconds * rate)] = 1
    return samples


def start(path, *, wait=1, inwidth=1, rate=RATE, ksmps=KSMPS, zero_dbfs=1, **controls):
    """The outputs are left, right, kstatus and kring. Each message is printed as <message>."""
    arguments = ", ".join(f'chnget:k("{name}")' for name in DEFAULTS)
    orchestra = f"""
        instr 1
        a1, a2 ins
        Spath chngetks "path"
        aL, aR, kstatus, Smessage, kring hybridverb a1, a2, Spath, {arguments}, {wait}, \
            {inwidth}
        printf "<%s>\\n", (kstatus == {DONE} || kstatus == {FAILED} ? timeinstk() + 1 : 0), Smessage
        astatus upsamp kstatus * 0dbfs
        aring upsamp kring * 0dbfs
        out aL, aR, astatus, aring
        endin
    """
    return Performance(
        orchestra,
        sample_rate=rate,
        ksmps=ksmps,
        zero_dbfs=zero_dbfs,
        output_channels=4,
        controls=DEFAULTS | controls | {"path": str(path)},
    )


def feed(performance, left, right=None, changes=()):
    """One sound goes to both inputs. Changes are (seconds, control, value), in order."""
    block = np.column_stack([left, left if right is None else right])
    block = np.pad(block, ((0, -len(block) % performance.ksmps), (0, 0)))
    timed = [(round(at * performance.sample_rate), name, value) for at, name, value in changes]
    return process_with_changes(performance, block, timed)[: len(left)]


def reverb(path, left, right=None, changes=(), **settings):
    """The stereo output."""
    with start(path, **settings) as performance:
        return feed(performance, left, right, changes)[:, :2]


@functools.cache
def response(channels=1, seconds=1.0, **controls):
    """What a click gives in the usual room."""
    return reverb(room_file(channels), click(seconds), **controls)


def band(samples, low_hz, high_hz):
    sections = butter(4, (low_hz, high_hz), "bandpass", fs=RATE, output="sos")
    return sosfilt(sections, samples, axis=0)


def level_between(samples, start_seconds, end_seconds):
    return level_db(between(samples, start_seconds, end_seconds))


def fall_db(samples, first_seconds=0.25, second_seconds=0.6):
    """From one stretch of 0.2 s to another."""
    first, second = (level_between(samples, at, at + 0.2) for at in (first_seconds, second_seconds))
    return first - second


def scaled_like(expected, actual):
    """`expected` with the one gain that brings it nearest to `actual`."""
    gain = np.vdot(expected, actual) / np.vdot(expected, expected)
    assert gain > 0
    return gain * expected
