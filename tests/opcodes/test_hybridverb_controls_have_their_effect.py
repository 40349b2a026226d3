import numpy as np
import pytest

from crossconv.core.locations import plugin_dir
from support.command_line import render_csd
from support.nulling import assert_nulls
from support.playing import RATE, between, level_db, noise
from support.reverb_opcode import (
    COMBS,
    CONVOLUTION,
    HEAD_SECONDS,
    MODES,
    TAILS,
    band,
    click,
    fall_db,
    feed,
    level_between,
    response,
    reverb,
    room_file,
    start,
)

both_tails = pytest.mark.parametrize("mode", TAILS.values(), ids=TAILS)
every_mode = pytest.mark.parametrize("mode", MODES.values(), ids=MODES)


def test_arguments_that_are_left_out_have_their_defaults(tmp_path):
    """That includes iwait, which waits because Csound writes a file."""
    (tmp_path / "plain.csd").write_text(f"""<CsoundSynthesizer>
<CsInstruments>
sr = {RATE}
ksmps = 50
nchnls = 2
0dbfs = 1
instr 1
aclick mpulse 1, 0
aL, aR hybridverb aclick, aclick, "{room_file(2)}"
out aL, aR
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
</CsoundSynthesizer>
""")
    audio, _ = render_csd("plain.csd", tmp_path, options=[f"--opcode-dir={plugin_dir()}"])
    assert_nulls(audio, response(2))


@both_tails
@pytest.mark.parametrize("decay", [2, 4])
def test_decay_multiplies_the_decay_time(mode, decay):
    def fall_db_per_second(factor):
        """Over the same 40 dB, whatever the factor: the combs' decay is no straight line."""
        tail = band(response(seconds=2.0, mode=mode, decay=factor), 300, 1500)
        times = HEAD_SECONDS + np.arange(0.1 * factor, 0.4 * factor, 0.05)
        return np.polyfit(times, [-level_between(tail, at, at + 0.1) for at in times], 1)[0]

    assert fall_db_per_second(1) / fall_db_per_second(decay) == pytest.approx(decay, rel=0.1)


@both_tails
def test_damping_shortens_the_highs_and_spares_the_lows(mode):
    plain, damped = response(mode=mode, decay=4), response(mode=mode, decay=4, damping=1)
    low, high = (
        fall_db(band(damped, *edges)) - fall_db(band(plain, *edges))
        for edges in ((100, 300), (4000, 8000))
    )
    assert high > 10
    assert abs(low) < 4


def test_predelay_delays_the_room_but_not_the_dry_sound():
    expected = np.pad(response(), ((RATE // 10, 0), (0, 0)))[:RATE] + 0.5 * click(1)[:, None]
    assert_nulls(response(predelay=0.1, dry=0.5), expected)


@every_mode
def test_early_and_late_scale_the_two_parts(mode):
    head, tail = response(mode=mode, late=0), response(mode=mode, early=0)
    assert np.abs(between(tail, 0, HEAD_SECONDS)).max() < 1e-7
    assert np.abs(between(head, HEAD_SECONDS + 0.02, 1)).max() < 1e-7  # past its fade
    assert_nulls(response(mode=mode, early=0.5, late=3), 0.5 * head + 3 * tail)


def test_head_moves_the_start_of_the_tail():
    tail = response(early=0, head=0.05)[:, 0]
    assert 0.05 <= np.argmax(np.abs(tail) > 1e-7) / RATE < 0.055


@pytest.mark.parametrize("width", [0, 2])
def test_width_scales_the_side_and_leaves_the_middle(width):
    middle = response(2).mean(axis=1, keepdims=True)
    assert_nulls(response(2, width=width), middle + width * (response(2) - middle))


@both_tails
def test_freeze_holds_the_level_shuts_the_input_and_lets_go(mode):
    sound = np.concatenate([noise(0.5), np.zeros(RATE), noise(1), np.zeros(7 * RATE)])
    changes = [(0.5, "freeze", 1), (8, "freeze", 0)]
    tail = reverb(room_file(), sound, changes=changes, mode=mode, early=0, decay=2)
    held = level_between(tail, 1, 1.5)
    assert held > level_between(tail, 0.4, 0.6) - 10
    assert level_between(tail, 2, 2.8) == pytest.approx(held, abs=0.5)
    assert level_between(tail, 7, 8) == pytest.approx(held, abs=0.5)
    assert level_between(tail, 9.3, 9.5) < held - 50


def test_full_convolution_has_no_tail_to_play():
    played = response(mode=CONVOLUTION, decay=3, damping=1, freeze=1)
    assert_nulls(played, response(mode=CONVOLUTION))


def test_comb_feedback_is_the_gain_of_a_turn():
    tail = response(mode=COMBS, feedback=0.8, cutoff=1e5)
    mean_turn_seconds = 0.064
    assert fall_db(tail) == pytest.approx(-20 * np.log10(0.8) * 0.35 / mean_turn_seconds, rel=0.1)


def test_comb_cutoff_darkens_the_tail():
    bright, dark = (response(mode=COMBS, feedback=0.8, cutoff=hz) for hz in (1e5, 2000))
    low, high = (
        level_between(band(bright, *edges), 0.4, 1) - level_between(band(dark, *edges), 0.4, 1)
        for edges in ((50, 200), (4000, 8000))
    )
    assert abs(low) < 1
    assert high > 20


@pytest.mark.parametrize(("shelfdb", "shelfhz"), [(12, 0), (-12, 1000)])
def test_the_shelf_is_of_first_order(shelfdb, shelfhz):
    plain, shelved = response(mode=COMBS), response(mode=COMBS, shelfdb=shelfdb, shelfhz=shelfhz)
    hz = np.array([10, shelfhz or 200, 10000])
    measured = np.fft.rfft(shelved[:, 0])[hz] / np.fft.rfft(plain[:, 0])[hz]
    analogue = 1 + (10 ** (shelfdb / 20) - 1) / (1 + 1j * hz / hz[1])
    assert 20 * np.log10(np.abs(measured / analogue)) == pytest.approx(0, abs=1.5)


def test_the_controls_of_the_combs_leave_the_network_alone():
    assert_nulls(response(feedback=0.9, cutoff=500), response())


@every_mode
def test_kring_covers_the_audible_tail(mode):
    with start(room_file(), mode=mode, decay=2, predelay=0.2) as performance:
        output = feed(performance, click(2.5))
    ring_seconds = output[-1, 3]
    assert ring_seconds < 2
    assert level_between(output[:, 0], ring_seconds, 2.5) < level_db(output[:, 0]) - 60
