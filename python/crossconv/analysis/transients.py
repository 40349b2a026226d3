"""Finding onsets, through the opcode `transients`."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field, fields
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import as_sound, warn_if_unscaled
from crossconv.core.blocks import Audio, reblock
from crossconv.core.channels import mixed
from crossconv.errors import InputError, unknown_name
from crossconv.harness import Performance

_KSMPS = 256
_BLOCK_FRAMES = 64 * _KSMPS

_ORCHESTRA = """
instr 1
  krelease       chnget "release_seconds"
  kthreshold     chnget "threshold_db"
  klow_threshold chnget "low_threshold_db"
  kmin_time      chnget "min_time_seconds"
  asignal inch 1
  atrigger transients asignal, krelease, kthreshold, klow_threshold, kmin_time
  out atrigger
endin
"""


def _control(default: float, lowest: float, highest: float, meaning: str) -> Any:
    return field(default=default, metadata={"range": (lowest, highest), "meaning": meaning})


@dataclass(frozen=True, kw_only=True)
class Detection:
    """The detector's controls."""

    release_seconds: float = _control(0.15, 0, 10, "how slowly the envelopes fall")
    threshold_db: float = _control(6, 0, 60, "how far the level must jump")
    low_threshold_db: float = _control(-50, -150, -1, "the peak level that an onset must reach")
    min_time_seconds: float = _control(0.05, 0, 3600, "the shortest time between two onsets")

    def __post_init__(self) -> None:
        for control in fields(self):
            _check_range(control.name, getattr(self, control.name), *control.metadata["range"])


def onsets(sound: ArrayLike, sample_rate: float, **controls: float) -> Audio:
    """The times, in seconds, at which the opcode `transients` fires.

    The sound is (frames,) or (frames, channels), which are mixed. Full scale is 1; int16, int32
    and uint8 arrays are PCM, and are scaled. The controls, with their defaults:

    release_seconds=0.15: how slowly the envelopes fall, from 0 to 10.
    threshold_db=6: how far the level must jump, from 0 to 60.
    low_threshold_db=-50: the peak level that an onset must reach, from -150 to -1.
    min_time_seconds=0.05: the shortest time between two onsets.
    """
    known = [control.name for control in fields(Detection)]
    if unknown := controls.keys() - known:
        raise unknown_name("control", min(unknown), known)
    samples = mixed("the sound", as_sound("the sound", sound))
    warn_if_unscaled("the sound", samples)
    times = stream_onsets([samples], sample_rate, Detection(**controls))
    return np.fromiter(times, dtype=np.float64)


def stream_onsets(
    blocks: Iterable[Audio], sample_rate: float, detection: Detection
) -> Iterator[float]:
    """The same for mono blocks of any sizes, in constant memory."""
    with Performance(
        _ORCHESTRA,
        sample_rate=sample_rate,
        ksmps=_KSMPS,
        input_channels=1,
        controls=asdict(detection),
    ) as performance:
        for index, block in enumerate(reblock(blocks, _BLOCK_FRAMES)):
            whole_periods = np.pad(block, (0, -len(block) % _KSMPS))
            triggers = performance.process(whole_periods[:, np.newaxis])[: len(block)]
            yield from ((index * _BLOCK_FRAMES + np.flatnonzero(triggers)) / sample_rate).tolist()


def _check_range(name: str, value: float, lowest: float, highest: float) -> None:
    if not isinstance(value, Real) or not lowest <= value <= highest:
        raise InputError(f"{name} must be from {lowest} to {highest}, not {value}")
