"""Find where an impulse response starts, and refuse a sound that is none."""

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import as_sound, check_rate, check_size
from crossconv.core.blocks import Audio
from crossconv.core.channels import columns_of
from crossconv.errors import InputError

_ONSET_BELOW_PEAK = 0.1  # -20 dB, ISO 3382-1 A.3.4
_SHORTEST_SECONDS = 0.02
_BLOCK_SECONDS = 0.1
_LATEST_PEAK_SECONDS = 0.5
_LOUD_DB, _RISE_DB = -15, 8


def decibels(power: ArrayLike) -> Audio:
    return 10 * np.log10(np.maximum(power, 1e-300))


def block_means(values: Audio, block_samples: int) -> Audio:
    """The mean of each whole block."""
    blocks = len(values) // block_samples
    means: Audio = values[: blocks * block_samples].reshape(blocks, block_samples).mean(axis=1)
    return means


def onset_sample(response: Audio) -> int:
    """The first sample within 20 dB of the peak."""
    magnitude = np.abs(response)
    return int(np.argmax(magnitude >= _ONSET_BELOW_PEAK * magnitude.max()))


def checked_response(response: ArrayLike, sample_rate: float, channel: int = 1) -> Audio:
    """One channel without its trailing zeros, which would hide the noise floor."""
    channels = columns_of(as_sound("the response", response))
    check_rate(sample_rate)
    check_size("channel", channel, len(channels))
    samples = channels[channel - 1]
    if not samples.any():
        raise InputError("the response is silent")
    samples = samples[: np.flatnonzero(samples)[-1] + 1]
    decay = samples[onset_sample(samples) :]
    if len(decay) < max(10, _SHORTEST_SECONDS * sample_rate):
        raise InputError(
            f"the response is too short for a room: {1000 * len(decay) / sample_rate:.2g} ms"
            f" from its onset, where {1000 * _SHORTEST_SECONDS:.0f} ms are needed"
        )
    _refuse_swells(decay, sample_rate)
    first, *_, last = (np.mean(tenth**2) for tenth in np.array_split(decay, 10))
    if last > first / 2:  # a steady tone would pass otherwise: its start rings the filters
        raise InputError("the sound is no impulse response: it does not decay")
    return samples


def _refuse_swells(decay: Audio, sample_rate: float) -> None:
    """Speech and music end in a decay too, but are loud again and again before it."""
    levels_db = decibels(block_means(decay**2, max(1, round(_BLOCK_SECONDS * sample_rate))))
    if not len(levels_db):
        return
    loudest = int(np.argmax(levels_db))
    later_db = levels_db[loudest:] - levels_db[loudest]
    swells = (later_db > _LOUD_DB) & (later_db > np.minimum.accumulate(later_db) + _RISE_DB)
    if loudest * _BLOCK_SECONDS > _LATEST_PEAK_SECONDS:
        fault, block = "is loudest", loudest
    elif swells.any():
        fault, block = "grows loud again", loudest + int(np.argmax(swells))
    else:
        return
    raise InputError(
        f"the sound is no impulse response: it {fault} {block * _BLOCK_SECONDS:.1f} s"
        " after its onset"
    )
