"""Draw energy decay reliefs: the energy that is yet to come, by time and frequency."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from crossconv.analysis.room.response import decibels
from crossconv.core.blocks import Audio

_HOP_SECONDS = 0.02
_HOPS_PER_WINDOW = 4
_LEVELS_DB = np.arange(-70, 1, 5)
_BANDS_PER_OCTAVE = 3
_LOWEST_HZ, _HIGHEST_HZ = 50, 20000


def energy_decay_relief(response: Audio, sample_rate: int) -> tuple[Audio, Audio, Audio]:
    """Times in seconds, third octaves in Hz, and the energy per bin in dB as (bands, times)."""
    hop = max(1, round(_HOP_SECONDS * sample_rate))
    size = hop * _HOPS_PER_WINDOW
    # The lead lets every window that holds the first samples count.
    frames = np.lib.stride_tricks.sliding_window_view(np.pad(response, size), size)[::hop]
    power = np.abs(np.fft.rfft(frames * np.hanning(size))) ** 2
    octaves = np.log2(min(_HIGHEST_HZ, sample_rate / 2) / _LOWEST_HZ)
    edges_hz = _LOWEST_HZ * 2 ** np.arange(0, octaves, 1 / _BANDS_PER_OCTAVE)
    edges = np.unique(np.round(edges_hz * size / sample_rate).astype(int))
    bands = np.add.reduceat(power, edges, axis=1)[:, :-1] / np.diff(edges)
    remaining = np.cumsum(bands[::-1], axis=0)[::-1]
    seconds = (np.arange(len(frames), dtype=np.float64) * hop - size / 2) / sample_rate
    centres_hz = (edges[:-1] + edges[1:] - 1) / 2 * sample_rate / size
    return seconds, centres_hz, decibels(remaining.T)


def draw_reliefs(title: str, responses: Mapping[str, Audio], sample_rate: int) -> Figure:
    """Labelled responses side by side, in dB below the highest point of the first."""
    figure = Figure(figsize=(1 + 4 * len(responses), 3.8), layout="constrained")
    figure.suptitle(title, parse_math=False)
    panels = figure.subplots(1, len(responses), sharex=True, sharey=True, squeeze=False)[0]
    reliefs = [energy_decay_relief(response, sample_rate) for response in responses.values()]
    top_db = reliefs[0][2].max()
    end_seconds = _HOP_SECONDS
    for axes, label, (seconds, hz, relief_db) in zip(panels, responses, reliefs, strict=True):
        contours = axes.contourf(
            seconds, hz, relief_db - top_db, _LEVELS_DB, cmap="magma", extend="both"
        )
        axes.set(title=label, xlabel="time (s)", yscale="log")
        visible = relief_db.max(axis=0) > top_db + _LEVELS_DB[0]
        end_seconds = seconds[visible].max(initial=end_seconds)
    ticks_hz = [tick for tick in (125, 250, 500, 1000, 2000, 4000, 8000) if tick < hz[-1]]
    panels[0].set_yticks(ticks_hz, map(str, ticks_hz))
    panels[0].set(ylabel="frequency (Hz)", xlim=(0, end_seconds))
    panels[0].minorticks_off()
    figure.colorbar(contours, ax=panels, label="energy yet to come (dB)")
    return figure
