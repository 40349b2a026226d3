"""Half a second of an instrument, with or without the move of one control."""

import functools

import numpy as np

from crossconv.instrument import instrument_names
from support.effects import Effect, effects_of
from support.playing import RATE, between, instrument, sound
from support.timeline import process_with_changes

SECONDS = 0.5


def moves():
    """(instrument, control) for every Effect in the tables."""
    return [
        (name, control)
        for name in instrument_names()
        for control, effect in effects_of(name).items()
        if isinstance(effect, Effect) and control in instrument(name).controls
    ]


@functools.cache
def drums_and_voice():
    """The voice stops early, so that there is a pause too."""
    return sound("loop_amen.flac", SECONDS), between(sound("fox.wav"), 0.2, 0.3)


def perform(name, sounds, controls, changes, **host_channels):
    """Both channels, for as long as the sounds last: latency left in, and no tail."""
    seconds = max(SECONDS, *(len(samples) / RATE for samples in sounds))
    block = np.zeros((int(seconds * RATE) // 32 * 32, 4))
    for channel, samples in enumerate(sounds):
        block[: len(samples), channel] = samples[: len(block)]
    timed = [
        (round(at * RATE), key, instrument(name).change_value(key, to))
        for at, key, to in sorted(changes, key=lambda change: change[0])
    ]
    midi = any(isinstance(value, bytes) for _, _, value in timed)
    with instrument(name).start(RATE, controls, offline=True, midi=midi) as performance:
        block = block[:, : performance.input_channels]
        for key, value in host_channels.items():
            performance.set_control(key, value)
        return process_with_changes(performance, block, timed)


@functools.cache
def _unmoved(name, sounds, controls, changes):
    return perform(name, sounds(), dict(controls), changes)


def play_effect(name, effect, move, sounds, **common):
    """The output with the changes in `move` on top of the effect's setting."""
    short = {"length_seconds": 0.1} if "length_seconds" in instrument(name).controls else {}
    common = {key: value for key, value in common.items() if key in instrument(name).controls}
    controls = {**short, **common, **effect.given}
    changes = tuple(map(tuple, effect.changes))
    if move:
        return perform(name, sounds(), controls, [*changes, *move])
    return _unmoved(name, sounds, tuple(sorted(controls.items())), changes)
