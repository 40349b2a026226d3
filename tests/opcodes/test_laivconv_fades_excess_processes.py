"""With kprocs, the oldest events fade out over 10 ms where imaxprocs would stop them dead."""

import numpy as np
import pytest

from crossconv.harness import CsoundError, run
from support.nulling import null_db
from support.signals import pulses, two_noises

ORCHESTRA = """instr 1
  out laivconv:a(inch:a(1), inch:a(2), {block}, 4096, 30, inch:a(3), 0, 1, 0, chnget:k("procs"))
endin"""
FRAMES, FADE = 8000, 481
A, B = two_noises(FRAMES)
CUTS = [0, 4096, 5120, 5632, FRAMES]


def event(index, fades_at=FRAMES):
    start, end = CUTS[index : index + 2]
    sound = np.pad(np.convolve(A[start:end], B[start:end]), (start, FRAMES))[:FRAMES]
    return sound * np.clip((fades_at + FADE - np.arange(FRAMES)) / FADE, 0, 1)


@pytest.mark.parametrize(
    ("procs", "fades_at"),
    [
        (4, [FRAMES] * 3),
        (2, [5120, 5632, FRAMES]),
        (1, [4096, 5120, 5632]),
        ([4] * 70 + [1] + [4], [4480, FRAMES, FRAMES]),
    ],
)
def test_the_oldest_fade(procs, fades_at):
    trigger = pulses(FRAMES, dict.fromkeys(CUTS[:-1], 1))
    output = run(ORCHESTRA.format(block=1), [A, B, trigger], controls={"procs": procs}).audio[:, 0]
    assert null_db(output, sum(map(event, range(4), [*fades_at, FRAMES]))) < -110


def test_longer_blocks_are_refused():
    with pytest.raises(CsoundError, match="kprocs needs an iblock of 1"):
        run(ORCHESTRA.format(block=2), [A, B, A])
