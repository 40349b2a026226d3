import time

import numpy as np
import pytest

from support.nulling import assert_nulls
from support.playing import RATE, between, noise, silence
from support.reverb_opcode import (
    BUSY,
    COMBS,
    DONE,
    FAILED,
    KSMPS,
    MODES,
    NETWORK,
    click,
    feed,
    response,
    reverb,
    room_file,
    start,
)


def late_response(seconds, at_seconds, channels=1, **controls):
    samples = response(channels, seconds, **controls)
    return np.pad(samples, ((round(at_seconds * RATE), 0), (0, 0)))[: len(samples)]


def feed_until_built(performance, period):
    """Repeats one period of input. Gives all four outputs."""
    pieces, deadline = [feed(performance, period)], time.monotonic() + 60
    while pieces[-1][0, 2] == BUSY:
        assert time.monotonic() < deadline
        time.sleep(0.002)
        pieces.append(feed(performance, period))
    return np.concatenate(pieces)


@pytest.mark.parametrize("mode", MODES.values(), ids=MODES)
def test_the_old_room_rings_out_while_the_new_one_takes_the_input(mode):
    clicks, changes = click(1) + click(1, 0.4), [(0.1, "path", room_file(2))]
    output = reverb(room_file(), clicks, changes=changes, mode=mode)
    assert_nulls(output, response(mode=mode) + late_response(1.0, 0.4, 2, mode=mode))


def test_the_last_of_many_quick_changes_wins():
    changes = [(0.005 * n, "head", 0.05 + 0.01 * n) for n in range(1, 8)] + [(0.04, "head", 0)]
    output = reverb(room_file(), click(1) + click(1, 0.5), changes=changes, mode=COMBS, decay=0.25)
    expected = late_response(1.0, 0.5, mode=COMBS, decay=0.25)
    assert_nulls(between(output, 0.5, 0.64), between(expected, 0.5, 0.64), limit_db=-80)


@pytest.mark.parametrize(("mode", "held_seconds"), [(NETWORK, KSMPS / RATE), (COMBS, 0.2)])
def test_kclear_drops_the_past_and_keeps_the_room(mode, held_seconds):
    sound = np.concatenate([noise(0.28), click(1.72, 0.72)])
    changes = [(0.3, "clear", 1), (0.3 + held_seconds, "clear", 0)]
    output = reverb(room_file(), sound, changes=changes, mode=mode, predelay=0.2)
    assert np.abs(between(output, 0.25, 0.3)).max() > 0.1
    assert not between(output, 0.38, 1).any()
    assert_nulls(between(output, 1, 2), late_response(1.0, 0.2, mode=mode), limit_db=-80)


def test_a_failure_keeps_the_old_room_and_is_told_once(tmp_path):
    with start(room_file()) as performance:
        output = feed(performance, click(1, 0.2), changes=[(0.1, "path", str(tmp_path / "no.wav"))])
    statuses = output[::KSMPS, 2]
    assert statuses[statuses != 0].tolist() == [DONE, FAILED]
    assert_nulls(output[:, :2], late_response(1.0, 0.2))


def test_the_background_builds_the_same_room_while_the_sound_goes_on():
    period = noise(1)[:KSMPS]
    with start(room_file(), wait=0, dry=1) as performance:
        waiting = feed_until_built(performance, period)[:-KSMPS]
        assert_nulls(waiting[:, 0], np.resize(period, len(waiting)))

        performance.set_control("dry", 0)
        feed(performance, np.resize(period, 100 * KSMPS))
        performance.set_control("path", room_file(2))
        changing = feed_until_built(performance, period)
        assert changing[[0, -1], 2].tolist() == [BUSY, DONE]
        assert np.abs(changing[:, 0]).reshape(-1, KSMPS).max(axis=1).min() > 0.01

        feed(performance, silence(2))
        assert_nulls(feed(performance, click(1))[:, :2], response(2))


def test_csound_can_stop_while_a_room_is_built():
    with start(room_file(2, 3), wait=0) as performance:
        assert feed(performance, click(0.01))[0, 2] == BUSY
    assert "error" not in performance.messages.replace("0 errors", "")
