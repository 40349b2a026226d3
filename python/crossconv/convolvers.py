"""The three convolvers on numpy arrays, through the real opcodes.

Sizes and positions are in samples. Values reach Csound through channels, never as orchestra code.
"""

import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import as_numbers, check_size
from crossconv.core.blocks import Audio
from crossconv.core.channels import each_channel
from crossconv.errors import InputError
from crossconv.harness import Performance, run

MAX_SAMPLES = 2**23
_FASTEST_BLOCK = 4096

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

        wet = laivconv(drums, voice, block=256, max_blocks=100)

    Each sound is (frames,) or (frames, channels), and all have one sample rate. Channels are
    convolved pair by pair, and a mono sound serves them all. int16, int32 and uint8 arrays are PCM,
    and are scaled. The result has no latency and the whole tail, and may be far above full scale.

    block: the block size, in samples.
    max_blocks: a segment ends after so many blocks; by default it spans the sounds.
    max_processes: the most segments that sound at once.
    trigger: one value per sample; a segment ends before a block in which it is not zero.
    norm: divides each block by its number of block pairs (0), by nothing (1), or by the root of
        its pairs times `block` (2). 1 gives the plain convolution.
    """
    check_size("block", block, MAX_SAMPLES)
    check_size("max_processes", max_processes, MAX_SAMPLES)
    check_size("norm", norm, 2, smallest=0)

    def convolve(a: Audio, b: Audio) -> Audio:
        shorter, longer = sorted((len(a), len(b)))
        blocks = math.ceil(longer / block) if max_blocks is None else max_blocks
        check_size("max_blocks", blocks, MAX_SAMPLES // block)
        delay = _delay_of(block)
        frames = delay + longer + min(block * blocks, shorter) - 1
        sizes = {"block": block, "max_blocks": blocks, "max_processes": max_processes, "norm": norm}
        inputs = [a, b, _per_sample("trigger", trigger, longer)]
        return run(_LAIVCONV, inputs, frames=frames, controls=sizes).audio[delay:, 0]

    return each_channel(convolve, {"a": a, "b": b})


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

        wet = tvconv(drums, voice, length=sample_rate // 2)

    Each sound is (frames,) or (frames, channels), and all have one sample rate. Channels are
    convolved pair by pair, and a mono sound serves them all. int16, int32 and uint8 arrays are PCM,
    and are scaled. The result has no latency and the whole tail, and may be far above full scale.

    update_a, update_b: where it is 0, that sound repeats its previous segment.
    trigger: where it is not 0, a new segment starts.
    Each of the three is a constant, or holds one value per sample of the longer sound.
    """

    def convolve(a: Audio, b: Audio) -> Audio:
        shorter, longer = sorted((len(a), len(b)))
        segment = longer if length is None else length
        check_size("length", segment, MAX_SAMPLES)
        frozen_a = _per_sample("update_a", update_a, longer) <= 0
        frozen_b = _per_sample("update_b", update_b, longer) <= 0
        frames = longer + min(segment, longer if frozen_a.any() or frozen_b.any() else shorter) - 1
        inputs = [a, b, frozen_a, frozen_b, _per_sample("trigger", trigger, longer)]
        return run(_TVCONV, inputs, frames=frames, controls={"length": segment}).audio[:, 0]

    return each_channel(convolve, {"a": a, "b": b})


def liveconv(
    sound: ArrayLike,
    response: ArrayLike,
    *,
    changes: Mapping[int, ArrayLike] | None = None,
    partition: int = 256,
) -> Audio:
    """Play `sound` through `response`.

        wet = liveconv(drums, hall, changes={48000: cellar})

    Each sound is (frames,) or (frames, channels), and all have one sample rate. Channels are
    convolved pair by pair, and a mono sound serves them all. int16, int32 and uint8 arrays are PCM,
    and are scaled. The result has no latency and the whole tail, and may be far above full scale.

    changes: {position in samples: new response}. The old response rings out.
    partition: a power of two. A change waits for its next multiple.
    """
    check_size("partition", partition, MAX_SAMPLES)
    if not isinstance(changes, Mapping | None):
        raise InputError("changes must be a dict of {position in samples: response}")
    later = dict(changes or {})

    def convolve(sound: Audio, first: Audio, *others: Audio) -> Audio:
        for position in later:
            check_size("the position of a change", position, len(sound) - 1, smallest=0)
        responses = {0: first} | dict(zip(later, others, strict=True))
        starts = {-(-at // partition) * partition: responses[at] for at in sorted(responses)}
        # The engine is fastest with the longest block that still has a border at every change.
        block = math.gcd(max(partition, _FASTEST_BLOCK), *starts)
        return _play_through(sound, {at // block: each for at, each in starts.items()}, block)

    named = {f"the response at {position!r}": samples for position, samples in later.items()}
    return each_channel(convolve, {"sound": sound, "response": response} | named)


def _play_through(sound: Audio, by_first_block: dict[int, Audio], partition: int) -> Audio:
    taps = max(map(len, by_first_block.values()))
    check_size("the length of a response", taps, MAX_SAMPLES)
    delay = _delay_of(partition)
    frames = delay + len(sound) + taps - 1
    output = np.empty((-(-frames // partition), partition, 1))
    with Performance(
        _LIVECONV,
        ksmps=min(partition, _FASTEST_BLOCK),
        input_channels=1,
        tables={1: np.zeros(taps)},
        controls={"partition": partition},
    ) as performance:
        table = performance.table(1)
        loading: list[int] = []
        for now in range(len(output)):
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
            block = sound[now * partition : (now + 1) * partition]
            output[now] = 0
            output[now, : len(block), 0] = block
            output[now] = performance.process(output[now])
    return output.ravel()[delay:frames]


def _delay_of(block: int) -> int:
    return block if block > 1 else 0


def _per_sample(name: str, values: ArrayLike, frames: int) -> Audio:
    curve = as_numbers(name, values)
    if curve.shape not in ((), (frames,)):
        raise InputError(
            f"{name} must be a constant or hold {frames} values, one per sample of the longer"
            f" sound, not have the shape {curve.shape}"
        )
    return np.broadcast_to(curve, frames)
