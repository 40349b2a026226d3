"""A low tone plays while a control jumps. A step in the output would reach the high octaves."""

import numpy as np
import pytest

from support.nulling import null_db
from support.playing import RATE, between
from support.reverb_opcode import COMBS, CONVOLUTION, NETWORK, band, reverb, room_file

TIME = np.arange(round(1.1 * RATE)) / RATE
TONE = np.sin(2 * np.pi * 217 * TIME) * np.sin(np.pi / 2 * np.minimum(TIME / 0.1, 1)) ** 2
CLICK_DB = -60
OF_A_TAIL = {"decay": 4, "damping": 1, "freeze": 1}
OF_THE_COMBS = {"feedback": 0.95, "cutoff": 200, "shelfdb": -24, "shelfhz": 2000}
OF_ANY_ROOM = {"predelay": 0.0123, "early": 0, "late": 4, "width": 0, "dry": 1, "clear": 1}
NEW_ROOM = {"mode": CONVOLUTION, "head": 0.05}
MOVES = [
    *((NETWORK, *move) for move in (OF_A_TAIL | OF_ANY_ROOM | NEW_ROOM).items()),
    *((COMBS, *move) for move in (OF_A_TAIL | OF_THE_COMBS).items()),
]


def click_db(output):
    highs = between(band(output, 4000, 10000), 0.45, 1.1)
    return 20 * np.log10(np.abs(highs).max() / np.abs(output).max())


def play(mode, changes):
    # With the head turned down, the tail is what is heard.
    return reverb(room_file(2), TONE, changes=changes, mode=mode, shelfdb=6, early=0.25)


@pytest.fixture(scope="module")
def unmoved():
    return {mode: play(mode, []) for mode in (NETWORK, COMBS)}


@pytest.mark.parametrize(("mode", "control", "value"), MOVES)
def test_a_jump_is_heard_but_does_not_click(unmoved, mode, control, value):
    output = play(mode, [(0.5, control, value)])
    assert null_db(output, unmoved[mode]) > -50
    assert click_db(output) < CLICK_DB


def test_the_measure_notices_a_step(unmoved):
    assert click_db(unmoved[NETWORK] * np.where(TIME < 0.5, 1, 0.9)[:, None]) > CLICK_DB


def test_more_rooms_than_places_do_not_click():
    changes = [(0.5 + 0.05 * n, "path", room_file(1, seed=n % 2)) for n in range(7)]
    assert click_db(play(COMBS, changes)) < CLICK_DB
