"""Decay times and clarity per octave, as ISO 3382-1 defines them."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from crossconv.analysis.room.decay import decay_seconds, find_decay
from crossconv.analysis.room.response import checked_response, decibels, onset_sample
from crossconv.core.blocks import Audio
from crossconv.errors import InputError

OCTAVES_HZ = (63, 125, 250, 500, 1000, 2000, 4000, 8000)

_OCTAVE_RATIO = 10**0.3  # IEC 61260
_FILTER_ORDER = 3
# EDT starts just under 0 dB, which leaves out the time that the filter takes to answer.
_EDT_DB, _T20_DB, _T30_DB = (-0.1, -10), (-5, -25), (-5, -35)


@dataclass(frozen=True)
class Octave:
    """One band's figures. Each is None where the response does not reach far enough."""

    edt_seconds: float | None = None
    t20_seconds: float | None = None
    t30_seconds: float | None = None
    c50_db: float | None = None
    c80_db: float | None = None
    energy_db: float | None = None  # of the squared samples' sum, without the noise


def room_acoustics(
    response: ArrayLike, sample_rate: float, *, channel: int = 1
) -> dict[int, Octave]:
    """An impulse response's decay times and clarity, as ISO 3382-1 defines them.

        room_acoustics(hall, 48000)[1000].t30_seconds

    The response is (frames,) or (frames, channels), of which `channel` is measured, counted from
    1. int16, int32 and uint8 arrays are PCM, and are scaled.

    The keys are the octaves from 63 to 8000 Hz. Each has `edt_seconds`, `t20_seconds`,
    `t30_seconds`, `c50_db`, `c80_db` and `energy_db`; a figure that the response does not reach
    is None. A sound that is no impulse response raises InputError.
    """
    samples = checked_response(response, sample_rate, channel)
    octaves = {hz: _measure_octave(samples, sample_rate, hz) for hz in OCTAVES_HZ}
    if all(octave.edt_seconds is None for octave in octaves.values()):
        raise InputError("the sound is no impulse response: it falls by 20 dB in no octave")
    return octaves


def _measure_octave(response: Audio, sample_rate: float, nominal_hz: int) -> Octave:
    from scipy import signal  # takes most of a second to import

    centre_hz = 1000 * _OCTAVE_RATIO ** round(math.log2(nominal_hz / 1000))
    edges_hz = centre_hz * _OCTAVE_RATIO ** np.array([-0.5, 0.5])
    if edges_hz[1] >= sample_rate / 2:
        return Octave()
    sections = signal.butter(_FILTER_ORDER, edges_hz, "bandpass", fs=sample_rate, output="sos")
    onset = onset_sample(response)

    def band_power(part: Audio) -> Audio:
        power: Audio = signal.sosfilt(sections, part)[onset:] ** 2
        return power

    power = band_power(response)
    decay = find_decay(power, max(1, round(sample_rate * (0.005 + 2 / centre_hz))))
    if decay is None or (remaining := decay.remaining_energy(power))[0] <= 0:
        return Octave()
    edt, t20, t30 = (decay_seconds(remaining, sample_rate, *r) for r in (_EDT_DB, _T20_DB, _T30_DB))
    if edt is None:
        return Octave(t20_seconds=t20, t30_seconds=t30)

    def clarity_db(early_seconds: float) -> float | None:
        # Parted before filtering (A.3.4), or the filter's delay would move early sound to late.
        border = round(early_seconds * sample_rate)
        if border >= decay.end_sample:
            return None
        is_early = np.arange(len(response)) < onset + border
        early = band_power(response * is_early).sum() - decay.noise_power * border
        late = decay.remaining_energy(band_power(response * ~is_early))[border]
        return float(decibels(early / late)) if min(early, late) > 0 else None

    return Octave(edt, t20, t30, clarity_db(0.05), clarity_db(0.08), float(decibels(remaining[0])))
