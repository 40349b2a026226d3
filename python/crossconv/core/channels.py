"""Bring sounds of several channels to work that is done on one."""

import logging
from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import as_sound
from crossconv.core.blocks import Audio
from crossconv.errors import InputError

_POWER_LEFT_BY_CANCELLING = 0.1
_log = logging.getLogger(__name__)


def columns_of(samples: Audio) -> list[Audio]:
    return [samples] if samples.ndim == 1 else list(samples.T)


def mixed(name: str, samples: Audio) -> Audio:
    """The mean of the channels, or as with a file, the loudest alone if they cancel."""
    if samples.ndim == 1:
        return samples
    if not _cancel(samples):
        mean: Audio = samples.mean(axis=1)
        return mean
    _log.warning("the channels of %s cancel in a mix; the loudest is used alone", name)
    return samples[:, np.square(samples).sum(axis=0).argmax()]


def left_and_right(name: str, samples: Audio) -> Audio:
    """(frames, 2). Anything but a stereo sound whose channels mix well is mixed, in the centre."""
    if samples.shape[1:] == (2,) and not _cancel(samples):
        return samples
    return np.column_stack([mixed(name, samples)] * 2)


def _cancel(channels: Audio) -> bool:
    mean_power = np.square(channels).sum(axis=0).mean()
    return bool(np.square(channels.mean(axis=1)).sum() < _POWER_LEFT_BY_CANCELLING * mean_power)


def each_channel(function: Callable[..., Audio], sounds: Mapping[str, ArrayLike]) -> Audio:
    """Call `function` with one channel of each named sound. A mono sound serves every channel.

    The result has one dimension if all the sounds have.
    """
    arrays = {name: as_sound(name, sound) for name, sound in sounds.items()}
    if all(samples.ndim == 1 for samples in arrays.values()):
        return function(*arrays.values())
    columns = {name: columns_of(samples) for name, samples in arrays.items()}
    channels = max(map(len, columns.values()))
    if any(len(each) not in (1, channels) for each in columns.values()):
        counts = " and ".join(f"{name} has {len(each)}" for name, each in columns.items())
        raise InputError(f"the sounds must be mono or have the same number of channels: {counts}")
    widened = (each * (channels // len(each)) for each in columns.values())
    return np.column_stack([function(*channel) for channel in zip(*widened, strict=True)])
