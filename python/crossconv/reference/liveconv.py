"""liveconv and xliveconv: the input is cut at each request, and the table is read just in time."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import check_size

from .signals import Convolve, Signal, add_at, checked, convolve_directly, length_in_force, spread

LOAD, UNLOAD = 1, -1


@checked
def liveconv(
    sound: Signal,
    table: Signal | Callable[[int], Signal],
    *,
    partition: int,
    ksmps: int = 64,
    update: ArrayLike | None = None,
    clear: ArrayLike = 0,
    length: ArrayLike = 0,
    stock: bool = False,
    convolve: Convolve = convolve_directly,
) -> Signal:
    """Play `sound` through `table`: an array, or a function from a control period to its array.

    `update`, `clear` and `length` are constants, or hold one value per period of `ksmps` samples.
    Without `update` the table is loaded once, at the start. With `stock`, as in Csound's
    opcode, `clear` is rounded and restarts the block, and only a block's first request counts.
    """
    check_size("partition", partition, 2**31)
    frames = len(sound)
    periods = -(-frames // ksmps)
    table_in = table if callable(table) else lambda _: table
    taps = len(table_in(0))
    updates = spread(np.arange(periods) == 0 if update is None else update, periods)
    lengths = spread(length, periods)
    clearing = np.abs(spread(clear, periods)) > 0.5 if stock else spread(clear, periods) != 0
    clears = [ksmps * int(period) for period in np.flatnonzero(clearing)]

    # Where each block starts; for each event, its first block and the period of its request.
    borders = [0]
    requests: dict[int, int] = {}
    latest_request_block = -1
    for period in range(periods):
        now = period * ksmps
        borders += range(borders[-1] + partition, now + 1, partition)
        block = len(borders) - 1
        if stock and clearing[period]:
            borders[block] = now
        if updates[period] in (LOAD, UNLOAD) and not (stock and block == latest_request_block):
            requests.setdefault(block + (now > borders[block]), period)
            latest_request_block = block
    borders += range(borders[-1] + partition, frames + 2 * partition, partition)

    def read_response(block: int, next_request: int) -> Signal:
        response = np.zeros(taps)
        for first, border in zip(range(0, taps, partition), borders[block:], strict=False):
            period = min((border + partition - 1) // ksmps, periods - 1)
            limit = length_in_force(lengths[min(period, next_request - 1)], taps)
            part = slice(first, min(first + partition, limit))
            response[part] = table_in(period)[part]
        return response

    output = np.zeros(frames)
    delay = partition if partition > 1 else 0
    for (block, request), (next_block, next_request) in pairwise(
        [*requests.items(), (-1, periods)]
    ):
        start, end = borders[block], min(borders[next_block], frames)
        if updates[request] == UNLOAD or start >= frames:
            continue
        response = read_response(block, next_request)
        cuts = [start, *(sample for sample in clears if start < sample < end), end]
        for first, last in pairwise(cuts):
            next_clear = next((sample for sample in clears if sample > first), frames)
            add_at(
                output[:next_clear],
                first + delay,
                convolve(sound[first:last], response),
            )
    return output
