"""Check what a caller hands to the API: sounds, sample rates, sizes and file names."""

import logging
import math
import os
from numbers import Integral, Real
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crossconv.errors import InputError

FileName = str | os.PathLike[str]

_LOWEST_RATE, _HIGHEST_RATE = 1000, 768000
_MOST_CHANNELS = 64
_PEAK_OF_UNSCALED_PCM = 100
_log = logging.getLogger(__name__)


def as_sound(
    name: str, sound: ArrayLike, *, usual_channels: int = 2, may_be_empty: bool = False
) -> NDArray[np.float64]:
    """Finite samples of shape (frames,) or (frames, channels), with full scale at 1.

    An array that is wider than it is long passes only with up to `usual_channels` columns.
    """
    samples = as_samples(name, sound)
    if samples.ndim > 2:
        raise InputError(
            f"{name} must have the shape (frames,) or (frames, channels), not {samples.shape}"
        )
    if samples.ndim == 2:
        refuse_channels_first(name, samples, usual_channels)
        if not 1 <= samples.shape[1] <= _MOST_CHANNELS:
            raise InputError(
                f"{name} must have 1 to {_MOST_CHANNELS} channels, not {samples.shape[1]}"
            )
    if not len(samples) and not may_be_empty:
        raise InputError(f"{name} is empty")
    require_finite(name, samples)
    return samples


def as_samples(name: str, sound: ArrayLike) -> NDArray[np.float64]:
    """Floats of the sound's shape. An array of integers of up to 32 bits is PCM, and is scaled."""
    array = _real_array(name, sound)
    if array.ndim == 0:
        raise InputError(
            f"{name} must be an array of samples, not the single number {array};"
            " check the order of the arguments"
        )
    samples = np.asarray(array, dtype=np.float64)
    kind, bits = array.dtype.kind, 8 * array.dtype.itemsize
    if isinstance(sound, list | tuple) or kind not in "iu" or bits == 64:
        return samples
    if kind == "i":
        return samples / 2.0 ** (bits - 1)
    if bits == 8:  # the only unsigned samples that a WAV file has
        return samples / 128 - 1
    raise InputError(f"{name} is {array.dtype}, which is no PCM format; use floats from -1 to 1")


def as_numbers(name: str, values: ArrayLike) -> NDArray[np.float64]:
    """Finite values that are no sound, such as triggers, and so are never scaled."""
    numbers = np.asarray(_real_array(name, values), dtype=np.float64)
    require_finite(name, np.atleast_1d(numbers))
    return numbers


def refuse_channels_first(name: str, samples: NDArray[np.float64], usual_channels: int) -> None:
    if samples.ndim == 2 and samples.shape[1] > max(len(samples), usual_channels):
        raise InputError(
            f"{name} has the shape {samples.shape}, which looks like (channels, frames);"
            " transpose it with .T to get (frames, channels)"
        )


def require_finite(name: str, samples: NDArray[np.float64]) -> None:
    if not math.isfinite(_peak(samples)):
        first = tuple(np.argwhere(~np.isfinite(samples))[0])
        raise InputError(
            f"{name} holds a non-finite sample (NaN or infinity): {samples[first]} at frame"
            f" {first[0]}"
        )


def warn_if_unscaled(name: str, samples: NDArray[np.float64]) -> bool:
    """For what depends on the level: PCM that was made float, as by .mean(), cannot be scaled."""
    peak = _peak(samples)
    if peak > _PEAK_OF_UNSCALED_PCM:
        _log.warning("%s peaks at %.0f, and full scale is 1; divide 16-bit by 32768", name, peak)
    return bool(peak > _PEAK_OF_UNSCALED_PCM)


def check_rate(sample_rate: object) -> None:
    demand = f"the sample rate must be a number from {_LOWEST_RATE} to {_HIGHEST_RATE} Hz"
    if isinstance(sample_rate, np.ndarray) and sample_rate.ndim == 0:  # as from an .npz file
        sample_rate = sample_rate.item()
    if isinstance(sample_rate, np.ndarray | list | tuple):
        raise InputError(f"{demand}, not an array; check the order of the arguments")
    if not isinstance(sample_rate, Real):
        raise InputError(f"{demand}, not {sample_rate!r}")
    if not _LOWEST_RATE <= (rate := float(sample_rate)) <= _HIGHEST_RATE:
        hint = f"; for {rate:g} kHz write {1000 * rate:g}" if 8 <= rate <= 192 else ""
        raise InputError(f"{demand}, not {sample_rate}{hint}")


def check_size(name: str, size: object, largest: int, *, smallest: int = 1) -> None:
    if not isinstance(size, Integral) or not smallest <= int(size) <= largest:
        given = repr(size) if isinstance(size, str) else size
        raise InputError(f"{name} must be a whole number from {smallest} to {largest}, not {given}")


def as_path(name: str, file: object) -> Path:
    if not isinstance(file, str | os.PathLike):
        hint = "; write the samples to a file first" * isinstance(file, np.ndarray)
        raise InputError(f"{name} must be a file's name, not {type(file).__name__}{hint}")
    return Path(file)


def _peak(samples: NDArray[np.float64]) -> float:
    """With no array in between, whose fresh pages would cost more than the search."""
    return max(float(samples.max(initial=0)), -float(samples.min(initial=0)))


def _real_array(name: str, values: object) -> NDArray[np.generic]:
    if isinstance(values, str | os.PathLike):
        raise InputError(
            f"{name} must be an array, not the name {str(values)!r}; read a file with"
            " soundfile.read"
        )
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(
            f"{name} has parts of different lengths; give the samples of one sound, without the"
            " sample rate that a file reader returns"
        ) from None
    if array.dtype.kind == "O" and all(isinstance(value, Real) for value in array.flat):
        return array.astype(np.float64)
    if array.dtype.kind not in "biuf":
        found = {"c": "complex numbers", "U": "text", "S": "bytes"}.get(array.dtype.kind)
        found = found or (f"{array.dtype} values" if array.ndim else type(values).__name__)
        raise InputError(f"{name} must be an array of real numbers, not {found}")
    return array
