"""Seeded random orchestras, each played with our library and in a Csound without it.

They steer round the differences that docs/papers.md lists, and nothing else. Csound 7's built-ins
treat such corners in other ways, while ours stay the same, so the oracle is always Csound 6.
"""

from dataclasses import dataclass, field

import numpy as np
import pytest

from crossconv.harness import run
from support.csound6 import run_on_csound6
from support.nulling import assert_nulls
from support.takes import assert_engine_ran, is_single_precision

RATE = 32768  # a power of two, so that score times are exact
PERIODS = 160
SEEDS = range(100)


@dataclass
class Piece:
    """One call of an opcode, which starts again at a few periods in one of Csound's three ways."""

    dice: np.random.Generator
    controls: dict = field(default_factory=dict)
    tables: dict = field(default_factory=dict)

    def __post_init__(self):
        self.ksmps = self.pick(1, 7, 16, 32, 48, 64, 100, 256)
        self.way = self.pick("reinit", "reinit", "tie", "new note")
        self.starts = [0, *sorted(self.dice.choice(range(40, 120), self.pick(0, 1, 2, 3), False))]
        self.inputs = self.dice.uniform(-1, 1, (3, PERIODS * self.ksmps))
        self.compared = np.ones(PERIODS * self.ksmps, dtype=bool)
        self.in_udo = self.pick(False, False, True)

    def pick(self, *choices):
        return choices[self.dice.integers(len(choices))]

    def steps(self, *values):
        return np.repeat(self.dice.choice(values, PERIODS), self.pick(1, 9, 30))[:PERIODS]

    def instrument(self, code, number):
        return f"""
            opcode Wrapped{number}, a, 0
            {code}
            xout aout
            endop
            instr {number}
            if chnget:k("reinit") == 1 then
              reinit again
            endif
            again:
            {f"aout Wrapped{number}" if self.in_udo else code}
            rireturn
            out aout
            endin
        """

    def play(self, code, *, library, reuse=True, other=""):
        """Without `reuse`, each new note is of another instrument, and so has fresh memory."""
        code = f"a1 inch 1\na2 inch 2\na3 inch 3\n{code}"
        score = []
        for index, (start, end) in enumerate(
            zip(self.starts, [*self.starts[1:], PERIODS], strict=True)
        ):
            seconds = [periods * self.ksmps / RATE for periods in (start, end - start - 1)]
            if self.way == "new note":
                score.append(f"i {2 if reuse else 2 + index} {seconds[0]} {seconds[1]}")
            elif self.way == "tie" or index == 0:
                score.append(f"i 2 {seconds[0]} -1")
        reinit = np.isin(range(PERIODS), self.starts[1:]) & (self.way == "reinit")
        return (run if library else run_on_csound6)(
            f"gitable init 1\ninstr 1\n{other}\nendin\n"
            + "".join(self.instrument(code, 2 + index) for index in range(len(self.starts))),
            self.inputs,
            score="\n".join(["i 1 0 -1", *score, "f 0 z"]),
            controls=self.controls | {"reinit": reinit.astype(float)},
            tables=self.tables,
            sample_rate=RATE,
            ksmps=self.ksmps,
            library=library,
        ).audio[:, 0]

    def check(self, code, *, builtin_reuses=True, other=""):
        ours = self.play(code, library=True, other=other)
        builtin = self.play(code, library=False, reuse=builtin_reuses, other=other)
        assert_engine_ran(ours)
        assert not is_single_precision(builtin), "our engine ran on both sides"
        assert_nulls(ours * self.compared, builtin * self.compared)


@pytest.mark.parametrize("seed", SEEDS)
def test_tvconv(seed):
    piece = Piece(np.random.default_rng(seed))
    partition = piece.pick(0, 1, 1.9, 2, 3, 16, 24, 64, 100)
    partition = min(partition, 4 * piece.ksmps)
    length = max(partition, piece.dice.uniform(4, min(30 * piece.ksmps, 1500)))
    partitions, lengths = np.full((2, PERIODS), [[partition], [length]], dtype=float)
    for start in piece.starts[1:]:
        if piece.pick(False, False, True):
            lengths[start:] *= 2
        if partition >= 2 and piece.way != "new note":  # the built-in's overlap is stale here
            rounded = 2 ** int(np.log2(partition * 4 / 3))
            piece.compared[start * piece.ksmps :][: 2 * rounded] = False
    sizes = piece.pick((partitions, lengths), (partitions, lengths), (lengths, partitions))
    piece.controls = dict(zip(("partition", "length"), sizes, strict=True))
    updates = []
    for name in ("update1", "update2"):
        piece.controls[name] = piece.steps(1, 1, 0.3, 0, 0, -1)
        piece.controls[name][:10] = 1
        updates.append(piece.pick("1", "a3", *[f'chnget:k("{name}")'] * 3))
    code = f"""
        aout tvconv a1, a2, {", ".join(updates)}, chnget:i("partition"), chnget:i("length")
    """
    piece.check(code, builtin_reuses=False)  # the built-in would play an earlier note's tail


@pytest.mark.parametrize("seed", SEEDS)
def test_liveconv(seed):
    piece = Piece(np.random.default_rng(1000 + seed))
    partition = piece.pick(*(size for size in (4, 8, 32, 64, 256) if size <= 8 * piece.ksmps))
    blocks = piece.pick(1, 3, 12, 40)
    taps = blocks * partition - piece.pick(0, 1, partition - 1)
    for number, samples in enumerate([taps, piece.pick(taps, taps // 2 + 1, 2 * taps)], 1):
        piece.tables[number] = piece.dice.uniform(-1, 1, samples)

    # Requests come in bursts, but no more at once than the built-in has room for.
    update = np.zeros(PERIODS)
    for start in piece.dice.integers(20, PERIODS - 5, blocks // 6):
        update[start + piece.dice.integers(0, 5, 3)] = piece.dice.choice([1, 1, -1, 2], 3)
    update[piece.starts] = 1
    clear = piece.steps(0, 0, 0.3, -0.5)
    clear[piece.dice.integers(20, PERIODS, piece.pick(0, 2, 12))] = piece.pick(1, 0.6, -2)
    piece.inputs[0, np.repeat(np.abs(clear) > 0.5, piece.ksmps)] = 0  # the built-in misplaces it
    table = np.ones(PERIODS)
    table[piece.dice.integers(20, PERIODS) :] = piece.pick(1, 2, -1)
    piece.controls = {"update": update, "clear": clear, "table": table}

    recorder = piece.pick("", f"tablew inch:a(2), floor(phasor:a(sr / {taps}) * {taps}), 1")
    resize = f"itable ftgen 1, 0, -{piece.pick(taps // 3 + 1, 3 * taps)}, -7, 1, {taps}, -1"
    other = f"""
        {recorder}
        if timeinstk() == {piece.dice.integers(20, PERIODS)} then
          reinit replace
        endif
        igoto kept
        replace:
        {"" if recorder else piece.pick("", resize)}
        rireturn
        kept:
        if changed(chnget:k("table")) == 1 then
          reinit choose
        endif
        choose:
        gitable = chnget:i("table") + {piece.pick(0, 0, 0.4, -0.4)}
        rireturn
    """
    iplen = partition + piece.pick(0, 0, 0.4, -0.4)
    code = f'aout liveconv a1, gitable, {iplen}, chnget:k("update"), chnget:k("clear")'
    piece.check(code, other=other)
