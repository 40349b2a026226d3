import numpy as np
import pytest

from crossconv.core.locations import default_major
from crossconv.harness import run
from support.modes import MODES, TABLE, every_mode, play
from support.nulling import assert_nulls
from support.signals import pulses, two_noises
from support.takes import assert_engine_ran, liveconv_take

FRAMES = 3200
A, B = two_noises(FRAMES)
NON_FINITE = {0: np.nan, 100: np.inf, 101: -np.inf, 650: np.nan}

# In the gated mode the inputs are also the update arguments, where infinity is above 0.
ungated = {name: mode for name, mode in MODES.items() if "gated" not in name}


def spoil(signal):
    """`signal` with non-finite samples, and with zeros in their place."""
    spoiled = signal + pulses(len(signal), NON_FINITE)
    return spoiled, np.where(np.isfinite(spoiled), spoiled, 0)


@pytest.mark.parametrize("mode", ungated.values(), ids=ungated)
def test_non_finite_input_counts_as_zero_with_one_warning(mode):
    (a, clean_a), (b, clean_b) = spoil(A), map(np.flip, spoil(B))
    result = run(mode.orchestra(), [a, b], tables={1: TABLE})
    mode.check(result.audio[:, 0], clean_a, clean_b)
    assert result.messages.count("non-finite") == 1


def test_non_finite_table_sample_counts_as_zero_with_one_warning():
    table, clean_table = spoil(TABLE)
    take = liveconv_take(A, clean_table, partition=16, update=1)
    take.tables[1] = table
    result = take.run()
    assert_engine_ran(result.audio)
    assert_nulls(result.audio[:, 0], take.expected)
    assert result.messages.count("non-finite") == 1


@every_mode
def test_finite_input_brings_no_warning(mode):
    assert "non-finite" not in run(mode.orchestra(), [A, B], tables={1: TABLE}).messages


@every_mode
def test_huge_samples_are_limited(mode):
    a, b = 1e300 * np.sign(A), 1e300 * np.sign(B)
    audio = play(mode.orchestra(), [a, b])
    assert_nulls(audio, mode.reference(1e12 * np.sign(A), 1e12 * np.sign(B), 64))


@pytest.mark.parametrize("mode", ungated.values(), ids=ungated)
def test_silence_after_the_tail_is_exact(mode):
    a, b = np.pad(A[:500], (0, 8000)), np.pad(B[:500], (0, 8000))
    audio = play(mode.orchestra(), [a, b])
    mode.check(audio, a, b)
    assert not audio[-2000:].any()


@every_mode
@pytest.mark.skipif(default_major() == 7, reason="Csound 7 itself flushes denormals from its start")
def test_callers_floating_point_mode_is_restored(mode):
    mode.check(play(mode.orchestra(), [A, B]), A, B)
    # Csound itself makes this thread read denormals as zero, so only the bits can tell.
    denormal = np.float64(1e-300) * np.float64(1e-10)
    assert denormal.view(np.uint64) != 0
