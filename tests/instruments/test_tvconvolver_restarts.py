"""A restart puts what follows at the filter's front, so that the answer comes at once."""

import functools

import numpy as np
import pytest

from support.moves import perform
from support.playing import RATE, between, level_db, noise, play, silence

HIT_SECONDS = 0.5


def delay_seconds(player=1, changes=(), **controls):
    """Both play a burst at once, and only `player`'s is loud enough for the detectors."""
    loud = np.concatenate([silence(HIT_SECONDS), noise(0.05), silence(0.6)])
    sounds = (loud, loud / 10) if player == 1 else (loud / 10, loud)
    settings = {"low_threshold_1_db": -22, "low_threshold_2_db": -22, "fill_pauses": 0} | controls
    output = np.abs(play("tvconvolver", *sounds, changes=changes, **settings))
    return np.argmax(output > 0.1 * output.max()) / RATE - HIT_SECONDS


def test_without_a_restart_the_answer_is_as_late_as_the_attack_is_in_the_filter():
    assert delay_seconds() == pytest.approx(HIT_SECONDS, abs=0.05)


@pytest.mark.parametrize("player", [1, 2])
def test_a_transient_brings_the_attack_to_the_front(player):
    assert delay_seconds(player, **{f"transients_{player}": 1}) < 0.03
    assert delay_seconds(player, **{f"transients_{3 - player}": 1}) > 0.4


def test_the_button_restarts_the_segment():
    assert delay_seconds(changes=[(0.3, "restart", 1)]) == pytest.approx(0.2, abs=0.05)


def test_the_beat_restarts_the_segment():
    late = delay_seconds(beat_restarts=1, tempo_bpm=150, beats=1)
    assert late == pytest.approx(0.1, abs=0.05)


@functools.cache
def late_answer_db(player, **controls):
    """Both play a burst at 0.3 s. Without a restart there, the two meet at 0.6 s."""
    hit = noise(0.05)
    hits = np.concatenate([hit, silence(0.25), hit / 2, silence(0.4)])
    other = np.concatenate([silence(0.3), hit])
    sounds = (hits, other) if player == 1 else (other, hits)
    settings = {f"transients_{player}": 1, "fill_pauses": 0, "auto_level": 0} | controls
    output = perform("tvconvolver", sounds, settings, [])
    return level_db(between(output, 0.6, 0.7)) - level_db(between(output, 0.3, 0.4))


@pytest.mark.parametrize("player", [1, 2])
@pytest.mark.parametrize(
    ("control", "deaf"),
    [
        ("release_{}_seconds", 1),
        ("threshold_{}_db", 24),
        ("low_threshold_{}_db", 0),
        ("min_time_{}_seconds", 1),
    ],
)
def test_each_detector_control_can_make_it_miss_a_second_hit(player, control, deaf):
    assert late_answer_db(player) < -20  # their first millisecond comes before the restart
    assert late_answer_db(player, **{control.format(player): deaf}) > -10
