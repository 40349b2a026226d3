import numpy as np
import pytest

from support.level_opcodes import perform
from support.nulling import assert_nulls
from support.playing import RATE, between, noise, silence
from support.reverb_opcode import (
    DEFAULTS,
    MODES,
    TAILS,
    click,
    feed,
    level_between,
    response,
    reverb,
    room_file,
    start,
)

LEFT, RIGHT = noise(0.4, seed=1), noise(0.4, seed=2)
SOUND_CONTROLS = [name for name in DEFAULTS if name not in ("mode", "clear")]
every_mode = pytest.mark.parametrize("mode", MODES.values(), ids=MODES)
both_tails = pytest.mark.parametrize("mode", TAILS.values(), ids=TAILS)


def line(outputs):
    controls = ", ".join(map(str, (DEFAULTS | {"dry": 1}).values()))
    return f'{outputs} hybridverb a1, a2, "{room_file()}", {controls}, 1'


@every_mode
def test_ksmps_and_0dbfs_do_not_change_the_sound(mode):
    expected = reverb(room_file(), LEFT, RIGHT, mode=mode, dry=1)
    for settings in ({"ksmps": 1}, {"ksmps": 1000, "zero_dbfs": 32768}):
        assert_nulls(reverb(room_file(), LEFT, RIGHT, mode=mode, dry=1, **settings), expected)


def test_the_outputs_may_be_the_inputs_either_way_round():
    expected = reverb(room_file(), LEFT, RIGHT, dry=1)
    assert_nulls(perform(line("a1, a2"), LEFT, RIGHT), expected)
    assert_nulls(perform(line("a2, a1"), LEFT, RIGHT), expected[:, ::-1])


def test_a_sample_accurate_note_is_exact_and_silent_outside():
    first, end = 37, 8003
    note = f"i 2 {(first + 0.01) / RATE:.15f} {(end - first + 0.01) / RATE:.15f}"
    output = perform(line("a1, a2"), LEFT, RIGHT, notes=note, options=["--sample-accurate"])
    expected = reverb(room_file(), LEFT[first:end], RIGHT[first:end], dry=1)
    assert_nulls(output, np.pad(expected, ((first, len(LEFT) - end), (0, 0))))


@both_tails
def test_a_tail_ends_in_exact_silence_and_wakes_as_new(mode):
    output = reverb(room_file(), click(5) + click(5, 4), mode=mode)
    assert not between(output, 3, 3.9).any()
    assert_nulls(output[4 * RATE :], response(mode=mode))


def test_non_finite_input_counts_as_silence_with_one_warning():
    spoiled = click(1)
    spoiled[[100, 5000, 9000]] = np.nan, np.inf, -np.inf
    with start(room_file()) as performance:
        assert_nulls(feed(performance, spoiled)[:, :2], response())
    assert performance.messages.count("non-finite") == 1


@both_tails
def test_controls_that_are_not_numbers_have_their_defaults(mode):
    output = reverb(room_file(), click(1), mode=mode, **dict.fromkeys(SOUND_CONTROLS, np.nan))
    assert_nulls(output, response(mode=mode))


@both_tails
def test_wild_controls_never_run_away(mode):
    random = np.random.default_rng(5)
    values = [np.nan, np.inf, -np.inf, 1e30, -1e30, 1e-30, 0, 0.5, 1]
    names = [name for name in SOUND_CONTROLS if name not in ("head", "layout")]
    changes = [(at, random.choice(names), random.choice(values)) for at in np.arange(0, 3, 0.005)]
    changes += [(3, name, DEFAULTS[name]) for name in names]
    sound = np.concatenate([noise(3), silence(2)])
    output = reverb(room_file(2), sound, changes=changes, mode=mode)
    # At their highest, a level, the width and the shelf multiply by 4, 2 and 16.
    assert np.abs(output).max() < np.abs(sound).max() * 4 * 2 * 16
    assert level_between(output, 4.8, 5) < -100
