"""A take is one call of an opcode with its inputs, and what the reference makes of them.

Each builder has the arguments of its reference. A k-rate argument is a constant or holds one value
per control period; wrapped in `AudioRate` it holds one value per sample.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.signal import fftconvolve

from crossconv import reference
from crossconv.harness import run
from support.nulling import assert_nulls

STOCK_NAMES = ("liveconv", "tvconv")
LONGEST_DIRECT_PRODUCT = 2**22


def convolve(a, b):
    """Direct convolution where that is quick, a float64 FFT beyond."""
    return np.convolve(a, b) if len(a) * len(b) <= LONGEST_DIRECT_PRODUCT else fftconvolve(a, b)


def is_single_precision(audio):
    """Our engine's output is float32 throughout, and that of Csound's built-ins is not."""
    return np.array_equal(audio, audio.astype(np.float32))


def assert_engine_ran(audio):
    assert np.any(audio), "silence does not show which code ran"
    assert is_single_precision(audio), "Csound's built-in ran, not our engine"


@dataclass
class AudioRate:
    samples: np.ndarray


@dataclass
class Take:
    opcode: str
    ksmps: int
    inputs: list
    arguments: list = field(default_factory=list)
    controls: dict = field(default_factory=dict)
    tables: dict = field(default_factory=dict)
    expected: np.ndarray | None = None

    @property
    def periods(self):
        return -(-len(self.inputs[0]) // self.ksmps)

    def connect(self, name, value):
        """The variable that carries `value` to the opcode, and its value at each sample."""
        if isinstance(value, AudioRate):
            self.inputs.append(value.samples)
            return f"a{len(self.inputs)}", value.samples
        self.controls[name] = np.broadcast_to(value, self.periods).astype(float)
        return f"k{name}", np.repeat(self.controls[name], self.ksmps)[: len(self.inputs[0])]

    @property
    def orchestra(self):
        lines = [f"a{channel} inch {channel}" for channel in range(1, len(self.inputs) + 1)]
        lines += [f'k{name} chnget "{name}"' for name in self.controls]
        lines += [f"aout {self.opcode} {', '.join(map(str, self.arguments))}", "out aout"]
        return "\n".join(["instr 1", *lines, "endin", ""])

    def run(self, **options):
        return run(
            self.orchestra,
            self.inputs,
            controls=self.controls,
            tables=self.tables,
            ksmps=self.ksmps,
            **options,
        )

    def play(self):
        audio = self.run().audio[:, 0]
        if self.opcode in STOCK_NAMES:
            assert_engine_ran(audio)
        return audio

    def play_builtin(self):
        audio = self.run(library=False).audio[:, 0]
        assert not is_single_precision(audio), "our engine ran, not Csound's built-in"
        return audio

    def check(self):
        assert_nulls(self.play(), self.expected)


def laivconv_take(
    a, b, *, block, max_blocks, max_processes, trigger=0, norm=0, blocks=0, blocks_b=0, ksmps=64
):
    take = Take("laivconv", ksmps, [a, b])
    xtrig, trigger = take.connect("trigger", trigger)
    kblocks, blocks = take.connect("blocks", blocks)
    kblocks2, blocks_b = take.connect("blocks_b", blocks_b)
    take.arguments = ["a1", "a2", block, max_blocks, max_processes, xtrig, 0, norm, kblocks]
    take.arguments += [-1, kblocks2]
    take.expected = reference.laivconv(
        a,
        b,
        block=block,
        max_blocks=max_blocks,
        max_processes=max_processes,
        trigger=trigger,
        norm=norm,
        blocks=blocks,
        blocks_b=blocks_b,
        convolve=convolve,
    )
    return take


def xtvconv_take(
    a, b, *, max_length, delay=0, update_a=1, update_b=1, length=0, trigger=0, ksmps=64
):
    take = Take("xtvconv", ksmps, [a, b])
    xupdate1, update_a = take.connect("update_a", update_a)
    xupdate2, update_b = take.connect("update_b", update_b)
    klen, length = take.connect("length", length)
    xtrig, fired = take.connect("trigger", trigger)
    if not isinstance(trigger, AudioRate):
        fired = np.where(np.arange(len(a)) % ksmps == 0, fired, 0)
    take.arguments = ["a1", "a2", xupdate1, xupdate2, delay, max_length, klen, xtrig]
    take.expected = reference.xtvconv(
        a,
        b,
        max_length=max_length,
        delay=delay,
        update_a=update_a,
        update_b=update_b,
        length=length,
        trigger=fired,
        convolve=convolve,
    )
    return take


def tvconv_take(a, b, *, partition, length, update_a=1, update_b=1, ksmps=64):
    take = Take("tvconv", ksmps, [a, b])
    xupdate1, update_a = take.connect("update_a", update_a)
    xupdate2, update_b = take.connect("update_b", update_b)
    take.arguments = ["a1", "a2", xupdate1, xupdate2, partition, length]
    take.expected = reference.tvconv(
        a,
        b,
        partition=partition,
        length=length,
        update_a=update_a,
        update_b=update_b,
        convolve=convolve,
    )
    return take


def liveconv_take(sound, table, *, partition, update=None, clear=0, length=None, ksmps=64):
    """A take of xliveconv if there is a `length`, else of the stock name."""
    take = Take("liveconv" if length is None else "xliveconv", ksmps, [sound], tables={1: table})
    if update is None:
        update = np.arange(take.periods) == 0
    take.arguments = ["a1", 1, partition]
    for name, value in {"update": update, "clear": clear, "length": length}.items():
        if value is not None:
            take.arguments.append(take.connect(name, value)[0])
    take.expected = reference.liveconv(
        sound,
        table,
        partition=partition,
        ksmps=ksmps,
        stock=length is None,
        convolve=convolve,
        **take.controls,
    )
    return take
