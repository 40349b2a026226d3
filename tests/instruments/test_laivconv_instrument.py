"""laivconv's blocks, processes and monitors are those of the thesis."""

import numpy as np
import pytest

from crossconv.harness import run
from support.moves import perform
from support.nulling import null_db
from support.parts import Part
from support.playing import RATE, between, instrument, level_db, noise, play, silence

BY_HAND = {"transients_1": 0, "transients_2": 0, "fill_pauses": 0}


@pytest.mark.parametrize(("entry", "block"), [(2, 64), (5, 512)])
def test_the_blocks_around_the_opcode_sound_like_its_own(entry, block):
    code = f"""instr 1
        a1, a2, acut, astart, alate_1, alate_2 inch 1, 2, 3, 4, 5, 6
        aours laivconv alate_1, alate_2, 1, 2100, 99, astart, 0, 1
        out aours, laivconv:a(a1, a2, {block}, {2100 // block}, 99, acut, 0, 1)
    endin"""
    inputs = np.column_stack([noise(0.5), noise(0.5, seed=1), silence(0.5)])[: 320 * 32]
    inputs[[32 * 21, 32 * 48, 32 * 200], 2] = 1
    with Part("cutter", block_size=entry, length_seconds=2100 / RATE) as part:
        cut = part.process(inputs)[:, :3]
    assert null_db(*run(code, [inputs, cut], ksmps=32, output_channels=2).audio.T) < -110


@pytest.mark.parametrize("block", [64, 4096])
def test_a_block_is_reported_as_latency_and_render_removes_it(block):
    with instrument("laivconv").start(RATE, {"block_size": block}) as performance:
        output = performance.process(np.full((block + 64, 4), 0.1))
        assert (
            np.flatnonzero(output[:, 0])[0] == performance.get_control("latency_samples") == block
        )
    played = noise(0.1)
    dry = play("laivconv", played, silence(0.1), block_size=block, dry=1, wet=0, length_seconds=0.1)
    assert null_db(dry, played) < -110


def test_with_one_process_a_cut_ends_the_old_segment():
    sounds = noise(0.25), noise(0.25, seed=1)
    one, two = (
        between(
            perform("laivconv", sounds, {**BY_HAND, "processes": n}, [(0.26, "cut", 1)]), 0.32, 0.45
        )
        for n in (1, 2)
    )
    assert level_db(one) < level_db(two) - 60


@pytest.mark.parametrize(("player", "hz"), [(1, 1000), (2, 2000)])
def test_the_monitor_sounds_each_hit_even_if_it_does_not_cut(player, hz):
    hit = np.concatenate([silence(0.1), 3 * noise(0.05), silence(0.35)])
    sounds = (hit, silence(0.5))[:: 1 if player == 1 else -1]
    output = perform("laivconv", sounds, {**BY_HAND, "wet": 0, f"monitor_{player}": 1}, [])[:, 0]
    assert np.flatnonzero(output)[0] / RATE == pytest.approx(0.1, abs=0.01)
    assert np.abs(np.fft.rfft(output, RATE)).argmax() == pytest.approx(hz, abs=10)
    assert not between(output, 0.3, 0.5).any()


@pytest.mark.parametrize("short", [1, 2])
def test_a_short_segment_keeps_the_other_players_rhythm(short):
    burst = np.concatenate([silence(0.2), noise(0.05), silence(0.75)])
    inputs = (noise(1, seed=1), burst)[:: 1 if short == 1 else -1]
    lengths = {"length_seconds": (0.05, 1)[short - 1], "length_2_seconds": (1, 0.05)[short - 1]}
    same = play("laivconv", *inputs, **BY_HAND, length_seconds=1)
    own = play("laivconv", *inputs, **BY_HAND, **lengths, own_length_2=1)
    assert level_db(between(own, 0.2, 0.3)) > -35
    assert level_db(between(own, 0.45, 0.9)) < level_db(between(same, 0.45, 0.9)) - 40
