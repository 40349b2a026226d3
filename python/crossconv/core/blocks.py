"""Streams of audio blocks, which let a sound of any length pass in constant memory."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crossconv.core.arguments import as_sound
from crossconv.errors import InputError

Audio = NDArray[np.float64]


def as_mono(name: str, sound: ArrayLike) -> Audio:
    """A caller's block of one channel, checked and scaled."""
    samples = as_sound(name, sound, may_be_empty=True)
    if samples.size != len(samples):
        raise InputError(f"{name} must be mono, not of shape {samples.shape}")
    return samples.reshape(-1)


def reblock(blocks: Iterable[Audio], frames: int) -> Iterator[Audio]:
    """The same samples in blocks of `frames`; only the last may be shorter."""
    rest = np.zeros(0)
    for block in blocks:
        rest = np.concatenate([rest, block]) if len(rest) else block
        while len(rest) >= frames:
            yield rest[:frames]
            rest = rest[frames:]
    if len(rest):
        yield rest


def side_by_side(streams: Sequence[Iterable[Audio]], frames: int) -> Iterator[Audio]:
    """Mono streams as the columns of one. Those that end early are padded with silence."""
    for columns in zip_longest(*(reblock(s, frames) for s in streams), fillvalue=np.zeros(0)):
        block = np.zeros((max(map(len, columns)), len(columns)))
        for channel, column in enumerate(columns):
            block[: len(column), channel] = column
        yield block
