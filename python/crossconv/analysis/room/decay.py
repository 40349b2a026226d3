"""Schroeder's decay curve of one band, freed of the recording's noise.

The point where the decay meets the noise is found by iteration, after Lundeby and others (1995).
The noise is subtracted before that point, and the late slope is continued after it.
"""

from dataclasses import dataclass

import numpy as np

from crossconv.analysis.room.response import block_means, decibels
from crossconv.core.blocks import Audio

_NOISE_MARGIN_DB = 10  # ISO 3382 wants the noise this far below an evaluation range
_LATE_RANGE_DB = (25, 5)  # above the noise
_BLOCK_DB = 2  # the fall within one block of the envelope
_ROUNDS = 5
_STRETCHES, _FLAT_STRETCHES = 20, 5
_FLAT_DB, _FLAT_DEPTH_DB = 2.5, 25
_DEEPEST_FLOOR = 1e-12  # below this, a noiseless decay meets only the filter's own ringing


@dataclass(frozen=True)
class Decay:
    end_sample: int  # where the decay meets the noise, or the recording's end
    noise_power: float
    energy_after_end: float

    def remaining_energy(self, power: Audio) -> Audio:
        """The energy from each sample onward, up to `end_sample`."""
        clean = power[: self.end_sample] - self.noise_power
        return np.cumsum(clean[::-1])[::-1] + self.energy_after_end


@dataclass(frozen=True)
class _Line:
    start_db: float
    db_per_sample: float

    def sample_at(self, level_db: float) -> int:
        return round((level_db - self.start_db) / self.db_per_sample)

    def energy_after(self, sample: int) -> float:
        power = 10 ** ((self.start_db + self.db_per_sample * sample) / 10)
        return float(power / (1 - 10 ** (self.db_per_sample / 10)))


def find_decay(power: Audio, block_samples: int) -> Decay | None:
    """Part the squared response into decay and noise. None if nothing decays.

    `block_samples` smooths the first envelope; later ones follow the decay's own slope.
    """
    power = _before_fade_out(power)
    length = len(power)
    last_tenth = length - max(1, length // 10)
    deepest = _DEEPEST_FLOOR * power.max()
    noise_start = last_tenth
    floor = max(power[noise_start:].mean(), deepest)
    line = _fit_line(power, block_samples, np.inf, float(decibels(floor)) + _NOISE_MARGIN_DB)
    if line is None:
        return None
    for _ in range(_ROUNDS):
        noise_start = min(
            max(0, line.sample_at(float(decibels(floor)) - _NOISE_MARGIN_DB)), last_tenth
        )
        floor = max(power[noise_start:].mean(), deepest)
        block_samples = max(1, round(-_BLOCK_DB / line.db_per_sample))
        line = _fit_line(power, block_samples, *(decibels(floor) + _LATE_RANGE_DB)) or line
    end = min(max(1, line.sample_at(float(decibels(floor)))), length)
    if decibels(power[:end].mean() / floor) < _NOISE_MARGIN_DB:  # a chance peak of the noise
        return None
    # Where a recording was cut short, its floor is still the decay, and no noise.
    decay_in_floor = line.energy_after(noise_start) - line.energy_after(length)
    noise_power = max(0.0, floor - decay_in_floor / (length - noise_start))
    return Decay(end, noise_power, line.energy_after(end))


def decay_seconds(
    remaining_energy: Audio, sample_rate: float, top_db: float, bottom_db: float
) -> float | None:
    """The time for 60 dB at the least-squares slope between two levels, if the curve has them."""
    curve_db = decibels(remaining_energy / remaining_energy[0])
    if curve_db[-1] > bottom_db - _NOISE_MARGIN_DB:
        return None
    first, last = np.argmax(curve_db <= top_db), np.argmax(curve_db < bottom_db)
    if last - first < 2:
        return None
    db_per_sample = np.polyfit(np.arange(last - first), curve_db[first:last], 1)[0]
    return float(-60 / db_per_sample / sample_rate)


def _before_fade_out(power: Audio) -> Audio:
    """Up to the end of the last flat, quiet quarter: a fade after it would pass for the floor."""
    stretch_samples = max(1, len(power) // _STRETCHES)
    levels_db = decibels(block_means(power, stretch_samples))
    for end in range(len(levels_db), _FLAT_STRETCHES, -1):
        quarter_db = levels_db[end - _FLAT_STRETCHES : end]
        if np.ptp(quarter_db) < _FLAT_DB and quarter_db.max() < levels_db.max() - _FLAT_DEPTH_DB:
            return power[: end * stretch_samples]
    return power


def _fit_line(power: Audio, block_samples: int, top_db: float, bottom_db: float) -> _Line | None:
    levels_db = decibels(block_means(power, block_samples))
    if len(levels_db) < 2:
        return None
    peak = int(np.argmax(levels_db))
    first, last = (peak + _blocks_above(levels_db[peak:], db) for db in (top_db, bottom_db))
    if not first < last < len(levels_db):
        return None
    blocks = np.arange(first, last + 1)
    slope, start_db = np.polyfit((blocks + 0.5) * block_samples, levels_db[blocks], 1)
    return _Line(float(start_db), float(slope)) if slope < 0 else None


def _blocks_above(levels_db: Audio, level_db: float) -> int:
    """Where the envelope sinks for good: neither a gap between echoes nor a late click decides."""
    return int(np.argmax(np.cumsum(np.append(0, np.clip(levels_db - level_db, -10, 10)))))
