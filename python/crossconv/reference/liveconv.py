"""liveconv and xliveconv: the input is cut at each request, and the table is read just in time."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .signals import (
    Convolve,
    Signal,
    add_at,
    convolve_directly,
    length_in_force,
    spread,
)

LOAD, UNLOAD = 1, -1


def liveconv(
    sound: Signal,
    table: Signal | Callable[[int], Signal],
    *,
    partition: int,
    ksmps: int = 64,
    update: ArrayLike | None = None,
    clear: ArrayLike = 0,
    length: ArrayLike = 0,
    convolve: Convolve = convolve_directly,
) -> Signal:
    """Play `sound` through `table`: an array, or a function from a control period to its array.

    `update`, `clear` and `length` are constants, or hold one value per period of `ksmps` samples.
    Without `update` the table is loaded once, at the start.
    """
    frames = len(sound)
    periods = -(-frames // ksmps)
    table_in = table if callable(table) else lambda _: table
    taps = len(table_in(0))
    updates = spread(np.arange(periods) == 0 if update is None else update, periods)
    lengths = spread(length, periods)
    clears = [ksmps * int(period) for period in np.flatnonzero(spread(clear, periods))]

    # The sample at which each event starts, and the period of the request that won it.
    requests: dict[int, int] = {}
    for period in range(periods):
        if updates[period] in (LOAD, UNLOAD):
            requests.setdefault(-(-period * ksmps // partition) * partition, period)

    def read_response(start: int, next_request: int) -> Signal:
        response = np.zeros(taps)
        for first in range(0, min(taps, frames - start), partition):
            period = min((start + first + partition - 1) // ksmps, periods - 1)
            limit = length_in_force(lengths[min(period, next_request - 1)], taps)
            part = slice(first, min(first + partition, limit))
            response[part] = table_in(period)[part]
        return response

    output = np.zeros(frames)
    delay = partition if partition > 1 else 0
    for (start, request), (end, next_request) in pairwise([*requests.items(), (frames, periods)]):
        if updates[request] == UNLOAD or start >= frames:
            continue
        response = read_response(start, next_request)
        cuts = [start, *(sample for sample in clears if start < sample < end), end]
        for first, last in pairwise(cuts):
            next_clear = next((sample for sample in clears if sample > first), frames)
            add_at(
                output[:next_clear],
                first + delay,
                convolve(sound[first:last], response),
            )
    return output
