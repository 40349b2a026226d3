"""tvconv: xtvconv with a fixed length, and the stock opcode's treatment of its two sizes."""

from numpy.typing import ArrayLike

from .signals import Convolve, Signal, checked, convolve_directly
from .xtvconv import xtvconv


@checked
def tvconv(
    a: Signal,
    b: Signal,
    *,
    partition: int,
    length: int,
    update_a: ArrayLike = 1,
    update_b: ArrayLike = 1,
    convolve: Convolve = convolve_directly,
) -> Signal:
    """Convolve two signals of equal length. Sizes are in samples.

    `update_a` and `update_b` are constants, or hold one value per sample.
    """
    partition, length = sorted((partition, length))
    delay = 0
    if partition > 1:
        delay, length = _nearest_power_of_two(partition), _nearest_power_of_two(length)
    return xtvconv(
        a,
        b,
        max_length=length,
        delay=delay,
        update_a=update_a,
        update_b=update_b,
        convolve=convolve,
    )


def _nearest_power_of_two(size: int) -> int:
    below = 1 << (size.bit_length() - 1)
    return below if size < 1.5 * below else 2 * below
