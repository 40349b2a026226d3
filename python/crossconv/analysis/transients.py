"""Finding onsets, through the opcode `transients`."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.blocks import Audio, as_mono, reblock
from crossconv.errors import InputError
from crossconv.runtime.harness import Performance

_KSMPS = 256
_BLOCK_FRAMES = 64 * _KSMPS
_SAMPLE_RATES = (1000, 768000)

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
    """The times, in seconds, at which the detector fires on a mono sound.

    The controls are `release_seconds`, `threshold_db`, `low_threshold_db` and `min_time_seconds`.
    """
    times = stream_onsets([as_mono("sound", sound)], sample_rate, Detection(**controls))
    return np.fromiter(times, dtype=np.float64)


def stream_onsets(
    blocks: Iterable[Audio], sample_rate: float, detection: Detection
) -> Iterator[float]:
    """The same for mono blocks of any sizes, in constant memory."""
    _check_range("the sample rate", sample_rate, *_SAMPLE_RATES)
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
    if not lowest <= value <= highest:
        raise InputError(f"{name} must be from {lowest} to {highest}, not {value}")
