"""Measures of a reverberant tail that decay times do not show."""

import numpy as np
from figure_tools import Signal
from scipy import ndimage, signal, special

from crossconv.analysis.room.hybrid import head_frames

_BAND_HZ = (200, 5000)


def late_part(response: Signal, rate: int) -> Signal:
    """From 0.1 s after the head's end, where only the tail sounds."""
    return response[head_frames(response, rate) + rate // 10 :]


def join_windows(response: Signal, rate: int) -> Signal:
    """Half-overlapping windows of 25 ms, from one before the head's end to 160 ms after it."""
    window = rate // 40
    starts = head_frames(response, rate) + window // 2 * np.arange(-2, 12)
    return response[starts[:, None] + np.arange(window)]


def least_echo_density(response: Signal, rate: int) -> float:
    return min(map(echo_density, join_windows(response, rate)))


def echo_density(stretch: Signal) -> float:
    """The share of samples beyond one standard deviation, over that of Gaussian noise."""
    return float(np.mean(np.abs(stretch) > stretch.std()) / special.erfc(0.5**0.5))


def ringing_db(tail: Signal, rate: int) -> float:
    """The highest peak of the spectrum, in bins of 10 Hz, over the median of its 400 Hz."""
    hz, power = signal.welch(_without_decay(tail, rate), rate, nperseg=rate // 10)
    peaks = power / ndimage.median_filter(power, 41)
    return float(10 * np.log10(peaks[(hz > _BAND_HZ[0]) & (hz < _BAND_HZ[1])].max()))


def flutter(tail: Signal, rate: int) -> float:
    """The highest autocorrelation of the whitened tail at lags over 2 ms; 1 is a pure repeat."""
    power = np.abs(np.fft.rfft(_without_decay(tail, rate), 2 * len(tail))) ** 2
    hz = np.fft.rfftfreq(2 * len(tail), 1 / rate)
    white = power / ndimage.uniform_filter1d(power, round(400 / hz[1]))
    correlation = np.fft.irfft(np.where((hz > _BAND_HZ[0]) & (hz < _BAND_HZ[1]), white, 0))
    return float(np.abs(correlation[rate // 500 : len(tail)]).max() / correlation[0])


def _without_decay(tail: Signal, rate: int) -> Signal:
    return tail / np.sqrt(ndimage.uniform_filter1d(tail**2, rate // 10))
