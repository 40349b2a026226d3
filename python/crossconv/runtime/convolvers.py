"""The three convolvers on numpy arrays, through the real opcodes.

Sounds are mono, and sizes and positions are in samples. Each result is free of latency and holds
the whole tail. Values reach Csound through channels, never as orchestra code.
"""

import math
from collections.abc import Mapping
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.blocks import Audio, as_mono
from crossconv.errors import InputError
from crossconv.runtime.harness import Performance, run

MAX_SAMPLES = 2**23

_LAIVCONV = """
instr 1
  iblock     chnget "block"
  imaxblocks chnget "max_blocks"
  imaxprocs  chnget "max_processes"
  inorm      chnget "norm"
  a1, a2, atrig inch 1, 2, 3
  aout laivconv a1, a2, iblock, imaxblocks, imaxprocs, atrig, 0, inorm
  out aout
endin
"""

_TVCONV = """
instr 1
  ilength chnget "length"
  a1, a2, afreeze1, afreeze2, atrig inch 1, 2, 3, 4, 5
  aout xtvconv a1, a2, 1 - afreeze1, 1 - afreeze2, 0, ilength, ilength, atrig
  out aout
endin
"""

_LIVECONV = """
instr 1
  ipartition chnget "partition"
  krequests  chnget "requests"
  kserved    init 0
  ain  inch 1
  aout xliveconv ain, 1, ipartition, krequests - kserved, 0
  kserved = krequests
  out aout
endin
"""


def laivconv(
    a: ArrayLike,
    b: ArrayLike,
    *,
    block: int = 256,
    max_blocks: int | None = None,
    max_processes: int = 10,
    trigger: ArrayLike = 0,
    norm: int = 0,
) -> Audio:
    """Convolve `a` and `b` segment by segment, with a gain for each block.

    A segment ends after `max_blocks` blocks (by default it spans the sounds), or before a block
    in which `trigger`, one value per sample, is not zero. `norm` divides each block by its number
    of block pairs (0), by nothing (1), or by the root of its pairs times `block` (2).
    """
    a, b = as_mono("a", a), as_mono("b", b)
    shorter, longer = sorted((len(a), len(b)))
    _check_size("block", block)
    if max_blocks is None:
        max_blocks = math.ceil(longer / block)
    _check_size("max_blocks", max_blocks, MAX_SAMPLES // block)
    delay = _delay_of(block)
    frames = delay + longer + min(block * max_blocks, shorter) - 1
    sizes = {"block": block, "max_blocks": max_blocks, "max_processes": max_processes}
    inputs = [a, b, _per_sample("trigger", trigger, longer)]
    return run(_LAIVCONV, inputs, frames=frames, controls=sizes | {"norm": norm}).audio[delay:, 0]


def tvconv(
    a: ArrayLike,
    b: ArrayLike,
    *,
    length: int | None = None,
    update_a: ArrayLike = 1,
    update_b: ArrayLike = 1,
    trigger: ArrayLike = 0,
) -> Audio:
    """Convolve each `length` samples of `a` with the same stretch of `b`; by default, all of both.

    Where an update is 0, that sound repeats its previous segment. A non-zero `trigger` starts a
    new segment. Each of the three is a constant or holds one value per sample.
    """
    a, b = as_mono("a", a), as_mono("b", b)
    shorter, longer = sorted((len(a), len(b)))
    if length is None:
        length = longer
    _check_size("length", length)
    frozen_a = _per_sample("update_a", update_a, longer) <= 0
    frozen_b = _per_sample("update_b", update_b, longer) <= 0
    frames = longer + min(length, longer if frozen_a.any() or frozen_b.any() else shorter) - 1
    inputs = [a, b, frozen_a, frozen_b, _per_sample("trigger", trigger, longer)]
    return run(_TVCONV, inputs, frames=frames, controls={"length": length}).audio[:, 0]


def liveconv(
    sound: ArrayLike,
    response: ArrayLike,
    *,
    changes: Mapping[int, ArrayLike] | None = None,
    partition: int = 256,
) -> Audio:
    """Play `sound` through `response`.

    `changes` maps a position to a new response. It takes the sound from the next multiple of
    `partition`, a power of two, while the old response rings out.
    """
    sound = as_mono("sound", sound)
    _check_size("partition", partition)
    by_first_block = {0: as_mono("response", response)}
    for position, later in sorted((changes or {}).items()):
        _check_size("the position of a change", position, len(sound) - 1, smallest=0)
        by_first_block[math.ceil(position / partition)] = as_mono("a changed response", later)
    taps = max(map(len, by_first_block.values()))
    _check_size("the length of a response", taps)
    delay = _delay_of(partition)
    frames = delay + len(sound) + taps - 1
    blocks = np.pad(sound, (0, frames + -frames % partition - len(sound))).reshape(-1, partition, 1)

    output = np.empty_like(blocks)
    with Performance(
        _LIVECONV,
        ksmps=math.gcd(partition, 256),
        input_channels=1,
        tables={1: np.zeros(taps)},
        controls={"partition": partition},
    ) as performance:
        table = performance.table(1)
        loading: list[int] = []
        for now, block in enumerate(blocks):
            if now in by_first_block:
                loading.append(now)
                performance.set_control("requests", performance.get_control("requests") + 1)
            # Each response is written just as the opcode reads it, behind the one before it.
            loading = [first for first in loading if (now - first) * partition < taps]
            for first in loading:
                part = slice((now - first) * partition, (now - first + 1) * partition)
                values = by_first_block[first][part]
                table[part] = 0
                table[part][: len(values)] = values
            output[now] = performance.process(block)
    return output.ravel()[delay:frames]


def _delay_of(block: int) -> int:
    return block if block > 1 else 0


def _check_size(name: str, size: object, largest: int = MAX_SAMPLES, *, smallest: int = 1) -> None:
    if not isinstance(size, Integral) or not smallest <= int(size) <= largest:
        raise InputError(f"{name} must be a whole number from {smallest} to {largest}, not {size}")


def _per_sample(name: str, values: ArrayLike, frames: int) -> Audio:
    curve = np.asarray(values, dtype=np.float64)
    if curve.shape not in ((), (frames,)):
        raise InputError(
            f"{name} must be a constant or hold {frames} values, one per sample of the longer"
            f" sound, not have the shape {curve.shape}"
        )
    return np.broadcast_to(curve, frames)
