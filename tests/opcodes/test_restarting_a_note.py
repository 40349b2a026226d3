"""reinit, tied notes and reused instances start afresh, but for iskipinit and stock tvconv."""

import numpy as np
import pytest

from crossconv import reference
from support.modes import SIZE, every_mode, play
from support.nulling import assert_nulls
from support.signals import two_noises

SAMPLE_RATE = 32768
PERIODS = 64
A, B = two_noises(64 * PERIODS)
HALF = len(A) // 2
HALF_SECONDS = HALF / SAMPLE_RATE


def play_with_reinit(code, first_size, second_size):
    orchestra = f"""
        instr 1
        a1 inch 1
        a2 inch 2
        ksize init {first_size}
        if timeinstk() == {PERIODS // 2 + 1} then
          ksize = {second_size}
          reinit restart
        endif
        restart:
        isize = i(ksize)
        {code}
        rireturn
        out aout
        endin
    """
    return play(orchestra, [A, B])


@every_mode
@pytest.mark.parametrize("second_size", [16, SIZE, 256])
def test_reinit_with_any_size(mode, second_size):
    audio = play_with_reinit(mode.code(), SIZE, second_size)
    mode.check(audio[:HALF], A[:HALF], B[:HALF])
    if mode.opcode == "tvconv" and second_size == SIZE:
        return  # it sounds on, as the built-in does: see test_stock_names_match_builtins.py
    mode.check(audio[HALF:], A[HALF:], B[HALF:], second_size)


@every_mode
def test_second_note_hears_nothing_of_the_first(mode):
    score = f"i1 0 {HALF_SECONDS / 2}\ni1 {HALF_SECONDS} 1"
    audio = play(mode.orchestra(), [A, B], score=score, sample_rate=SAMPLE_RATE)
    mode.check(audio[HALF:], A[HALF:], B[HALF:])


def laivconv_in(pieces):
    halves = zip(np.split(A, pieces), np.split(B, pieces), strict=True)
    sizes = {"block": 24, "max_blocks": 50, "max_processes": 4}
    return np.concatenate([reference.laivconv(a, b, **sizes) for a, b in halves])


skipping_or_not = pytest.mark.parametrize(("iskipinit", "pieces"), [(0, 2), (1, 1), (-1, 1)])


@skipping_or_not
def test_iskipinit_keeps_the_state_across_reinit(iskipinit, pieces):
    audio = play_with_reinit(f"aout laivconv a1, a2, 24, isize, 4, 0, {iskipinit}", 50, 50)
    assert_nulls(audio, laivconv_in(pieces))


@skipping_or_not
def test_iskipinit_keeps_the_state_in_a_tied_note(iskipinit, pieces):
    orchestra = f"""
        instr 1
        aout laivconv inch:a(1), inch:a(2), 24, 50, 4, 0, {iskipinit}
        out aout
        endin
    """
    audio = play(orchestra, [A, B], score=f"i1 0 -1\ni1 {HALF_SECONDS} 1", sample_rate=SAMPLE_RATE)
    assert_nulls(audio, laivconv_in(pieces))
