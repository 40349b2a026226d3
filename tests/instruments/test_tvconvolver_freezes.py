"""What a freeze keeps. A click in the other input plays the frozen filter back."""

import numpy as np
import pytest

from support.nulling import null_db
from support.playing import RATE, between, level_db, noise, play, silence

STEP_SECONDS = 0.1
CLICK_SECONDS = 1.5


def scale(steps=14):
    """A tone for each tenth of a second: step n has 500 + 100 n Hz."""
    hz = np.repeat(500 + 100 * np.arange(steps), round(STEP_SECONDS * RATE))
    return 0.1 * np.sin(2 * np.pi * np.cumsum(hz) / RATE)


def frozen_filter(player, presses, **controls):
    click = np.concatenate([silence(CLICK_SECONDS), [0.5], silence(0.5)])
    sounds = (scale(), click) if player == 1 else (click, scale())
    changes = [(seconds, f"freeze_{player}", down) for seconds, down in presses]
    settings = {"length_seconds": 0.4, "fill_pauses": 0, "auto_level": 0, "whiten": 0} | controls
    output = play(
        "tvconvolver", *sounds, changes=changes, until_seconds=CLICK_SECONDS + 0.4, **settings
    )
    return between(output, CLICK_SECONDS, CLICK_SECONDS + 0.4)


def steps_in(samples):
    spectra = np.abs(np.fft.rfft(samples.reshape(4, -1), RATE))
    return np.round((spectra.argmax(axis=1) - 500) / 100).tolist()


@pytest.mark.parametrize(("player", "step"), [(1, 5), (2, 7), (2, 10)])
def test_a_freeze_keeps_the_last_length_in_its_order(player, step):
    kept = frozen_filter(player, [(step * STEP_SECONDS, 1)])
    assert steps_in(kept) == list(range(step - 4, step))


def test_a_freeze_at_the_border_keeps_the_segment_in_which_it_was_pressed():
    assert steps_in(frozen_filter(2, [(0.5, 1)], freeze_at_border=1)) == [4, 5, 6, 7]


def test_a_second_freeze_keeps_what_was_played_during_the_first():
    assert steps_in(frozen_filter(2, [(0.5, 1), (1.0, 0), (1.1, 1)])) == [7, 8, 9, 10]


def test_a_freeze_that_is_on_from_the_start_keeps_the_first_segment():
    assert steps_in(frozen_filter(2, [(0, 1)])) == [0, 1, 2, 3]


def test_the_fade_shapes_the_end_of_the_filter_and_spares_its_front():
    short, long = (frozen_filter(2, [(0.5, 1)], fade_seconds=s) for s in (0.005, 0.2))

    def end_below_front_db(kept):
        return level_db(between(kept, 0, 0.05)) - level_db(between(kept, 0.35, 0.39))

    assert end_below_front_db(short) == pytest.approx(0, abs=2)
    assert end_below_front_db(long) == pytest.approx(16, abs=2)


def both_frozen(*later_changes):
    """Both players go on with loud hits, which must not disturb the loop."""
    hits = np.tile(np.concatenate([3 * noise(0.02), silence(0.29)]), 14)
    changes = [(0.5, "freeze_1", 1), (0.57, "freeze_2", 1), *later_changes]
    return play(
        "tvconvolver",
        np.concatenate([noise(0.6), hits]),
        np.concatenate([noise(0.6, seed=1), hits]),
        length_seconds=4001 / RATE,
        transients_1=1,
        transients_2=1,
        changes=changes,
        until_seconds=4.9,
    )


@pytest.mark.parametrize(
    ("changes", "loop_samples"), [([], 4000), ([(1, "length_seconds", 2401 / RATE)], 2400)]
)
def test_both_frozen_loop_at_the_filter_length(changes, loop_samples):
    output = between(both_frozen(*changes), 4.4, 4.9)
    earlier, later = output[: 2 * loop_samples].reshape(2, -1)
    assert level_db(later) == pytest.approx(-20, abs=5)
    assert null_db(later, earlier) < -30


def test_a_released_input_gives_way_over_the_fade_time():
    def level_after_release_db(fade_seconds):
        changes = [(0.3, "freeze_2", 1), (0.6, "fade_seconds", fade_seconds), (0.6, "freeze_2", 0)]
        settings = {"length_seconds": 0.1, "fill_pauses": 0, "changes": changes}
        output = play("tvconvolver", noise(1.2), noise(0.3, seed=1), until_seconds=1.2, **settings)
        return level_db(between(output, 1, 1.2))

    assert level_after_release_db(1) > -40
    assert level_after_release_db(0.01) < -90


def test_panic_drops_the_loop_and_what_a_new_freeze_could_keep():
    freeze = [(seconds, f"freeze_{n}", 1) for seconds in (0.4, 0.8) for n in (1, 2)]
    changes = [*freeze, (0.5, "panic", 1), (0.55, "panic", 0)]
    first = np.concatenate([noise(0.5), silence(1.5)])
    output = play(
        "tvconvolver", first, noise(0.5, seed=1), changes=changes, fill_pauses=0, until_seconds=2
    )
    assert level_db(between(output, 0.4, 0.5)) > -30
    assert level_db(between(output, 0.51, 2)) < -90
