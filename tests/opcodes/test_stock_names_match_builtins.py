"""Each take runs twice: with our library, and in an instance without it."""

import numpy as np
import pytest

from crossconv.harness import run
from support.csound6 import run_on_csound6
from support.nulling import assert_nulls
from support.recordings import recording
from support.signals import noise, pulses, two_noises
from support.takes import AudioRate, assert_engine_ran, liveconv_take, tvconv_take

PERIODS = 128
FRAMES = 48 * PERIODS
A, B = two_noises(FRAMES)


def assert_matches_builtin(take):
    audio = take.play()
    assert_nulls(audio, take.play_builtin())
    assert_nulls(audio, take.expected)


@pytest.mark.parametrize(
    ("partition", "length"),
    [
        (0, 100),
        (1, 1),
        (1, 333),
        (333, 1),
        (2, 2),
        (3, 11),
        (64, 64),
        (64, 2048),
        (2048, 64),
        (95, 1535),
        (96, 1536),
        (1024, 1024),
    ],
)
def test_tvconv_sizes_are_swapped_and_rounded(partition, length):
    assert_matches_builtin(tvconv_take(A, B, partition=partition, length=length, ksmps=48))


@pytest.mark.parametrize("partition", [1, 32])
@pytest.mark.parametrize("update_a", [noise(PERIODS, seed=3), AudioRate(noise(FRAMES, seed=3))])
@pytest.mark.parametrize("update_b", [noise(PERIODS, seed=4), AudioRate(noise(FRAMES, seed=4))])
def test_tvconv_holds_its_inputs(partition, update_a, update_b):
    assert_matches_builtin(
        tvconv_take(
            A, B, partition=partition, length=512, update_a=update_a, update_b=update_b, ksmps=48
        )
    )


def test_tvconv_truncates_fractions():
    take = tvconv_take(A, B, partition=1, length=100)
    take.arguments[-2:] = [1.9, 100.9]
    assert_matches_builtin(take)


@pytest.mark.parametrize("partition", [4, 32, 256])
@pytest.mark.parametrize("taps", [3, 1000, 2048])
def test_liveconv_loads_and_unloads(taps, partition):
    update = pulses(PERIODS, {3: 1, 30: 1, 50: -1, 61: 1, 100: -1})
    table = noise(taps, seed=3)
    assert_matches_builtin(liveconv_take(A, table, partition=partition, update=update, ksmps=48))


def assert_orchestra_matches_builtin(body, **settings):
    """For the corners, in which ours follow Csound 6 and the built-ins of 7 do not."""
    orchestra = f"instr 1\na1 inch 1\na2 inch 2\n{body}\nout aout\nendin"
    ours = run(orchestra, [A, B], **settings)
    builtin = run_on_csound6(orchestra, [A, B], library=False, **settings)
    assert_engine_ran(ours.audio)
    assert_nulls(ours.audio, builtin.audio)
    return ours


def test_tvconv_sizes_may_be_zero_until_the_first_reinit():
    result = assert_orchestra_matches_builtin("""
        kpartition = 64
        klength = 512
        if changed(kpartition, klength) == 1 then
          reinit again
        endif
        again:
        aout tvconv a1, a2, 1, 1, i(kpartition), i(klength)
        rireturn
    """)
    assert "ifilsize" not in result.messages


def test_tvconv_without_a_length_is_silent_and_warns_once():
    result = run("instr 1\nout tvconv(inch:a(1), inch:a(2), 1, 1, 0, 0)\nendin", [A, B])
    assert not result.audio.any()
    assert result.messages.count("ifilsize is 0") == 1


@pytest.mark.parametrize(("partition", "period"), [(1, 30), (1, 33), (64, 33)])
def test_a_frozen_input_sounds_on_after_reinit(partition, period):
    assert_orchestra_matches_builtin(f"""
        if timeinstk() == {period} then
          reinit again
        endif
        kupdate = timeinstk() < 20 ? 1 : 0
        again:
        aout tvconv a1, a2, 1, kupdate, {partition}, 512
        rireturn
    """)


def test_liveconv_takes_the_sine_table_and_ignores_a_small_kclear():
    assert_orchestra_matches_builtin("aout liveconv a1, -1, 64, timeinstk() == 1 ? 1 : 0, 0.3")


@pytest.fixture(scope="module")
def drums_and_voice():
    frames = 65536
    return [np.resize(recording(name)[0], frames) for name in ("loop_amen.flac", "fox.wav")]


def test_tvconv_on_recordings(drums_and_voice):
    assert_matches_builtin(tvconv_take(*drums_and_voice, partition=256, length=16384))


def test_liveconv_on_recordings(drums_and_voice):
    drums, voice = drums_and_voice
    assert_matches_builtin(liveconv_take(drums, voice[:30000], partition=256))


def test_tvconv_starts_afresh_when_reinit_changes_only_its_partition():
    """The built-in would read its old buffers in the new layout, so a fresh one is the oracle."""
    orchestra = """
        instr 1
        kpartition init 64
        if timeinstk() == 33 then
          kpartition = 256
          reinit again
        endif
        again:
        aout tvconv inch:a(1), inch:a(2), 1, 1, i(kpartition), 1024
        rireturn
        out aout
        endin
    """
    after = slice(32 * 48, None)
    fresh = tvconv_take(A[after], B[after], partition=256, length=1024, ksmps=48).play_builtin()
    assert_nulls(run(orchestra, [A, B], ksmps=48).audio[after, 0], fresh)


@pytest.mark.parametrize("partition", [1, 8])
def test_an_audio_rate_update_counts_from_the_start_of_a_late_note(partition):
    """The built-in reads it from the period's start, so its k-rate form is the oracle."""
    ours, builtin = (
        run(
            f"instr 1\na1, a2 ins\naon = 1\nout tvconv(a1, a2, {on}, {on}, {partition}, 64)\nendin",
            [A, B],
            score=f"i1 {5 / 32768:.15f} 1",
            sample_rate=32768,
            options=["--sample-accurate"],
            library=library,
        ).audio
        for on, library in (("aon", True), ("1", False))
    )
    assert_nulls(ours, builtin)
