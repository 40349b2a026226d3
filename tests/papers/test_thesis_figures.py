"""What the thesis of Bardoz and Myhre (2013) shows about its own and its rejected policies."""

import numpy as np
import pytest
import rejected_policies as rejected
import steady_sine
from figure_tools import SAMPLE_RATE, power_spectrum, side_lobe_db
from segment_policies import convolve, sliding_window, throw_all, throw_last, two_proc
from steady_sine import BLOCK_SAMPLES, TONE, TONE_HZ

from support.nulling import assert_nulls


def strongest_hz(signal):
    frequencies_hz, power = power_spectrum(signal)
    return frequencies_hz[power.argmax()]


@pytest.fixture(scope="module", params=[100, 50])
def sine_run(request):
    return steady_sine.experiment(request.param), request.param


def test_laivconv_keeps_a_sine_in_tune_and_free_of_side_lobes(sine_run):
    steady = steady_sine.settled(*sine_run)
    assert strongest_hz(steady) == pytest.approx(TONE_HZ, abs=1)
    assert side_lobe_db(steady, TONE_HZ, BLOCK_SAMPLES) < -60


def test_the_level_of_the_sine_swings_once_per_segment(sine_run):
    output, max_blocks = sine_run
    power = steady_sine.settled(output, max_blocks) ** 2
    frequencies_hz, swing = power_spectrum(power - power.mean())
    slowest_hz = frequencies_hz[swing[frequencies_hz < TONE_HZ].argmax()]
    segment_hz = SAMPLE_RATE / (max_blocks * BLOCK_SAMPLES)
    assert slowest_hz == pytest.approx(segment_hz, abs=frequencies_hz[1])


def test_the_numpy_throw_all_is_what_laivconv_does(sine_run):
    output, max_blocks = sine_run
    steps = list(throw_all([False] * (len(TONE) // BLOCK_SAMPLES), max_blocks))
    expected = convolve(TONE, TONE, steps, BLOCK_SAMPLES)
    assert_nulls(output[BLOCK_SAMPLES:], expected[:-BLOCK_SAMPLES])


def test_the_sliding_window_detunes_a_sine_and_adds_side_lobes():
    output = rejected.two_sines(sliding_window)
    # Both segments move a block per step, so the phase advances twice as fast as it should
    # and every component lies a multiple of the block rate from twice the tone.
    detuned_hz = 2 * TONE_HZ - 5 * SAMPLE_RATE / BLOCK_SAMPLES
    assert strongest_hz(output) == pytest.approx(detuned_hz, abs=0.5)
    assert side_lobe_db(output, detuned_hz, BLOCK_SAMPLES) > -40


@pytest.mark.parametrize(("block_samples", "buzz_hz"), [(256, 172.27), (512, 86.13)])
def test_throw_last_buzzes_at_the_block_rate(block_samples, buzz_hz):
    assert rejected.buzz_share(rejected.drum_and_sine(throw_last, block_samples), buzz_hz) > 0.5
    assert rejected.buzz_share(rejected.drum_and_sine(throw_all, block_samples), buzz_hz) < 0.05


def test_two_proc_jumps_a_whole_beat_ahead_within_a_process():
    steps = rejected.steady_beat(two_proc)
    for transient in range(100, len(steps), 25):
        before, after = steps[transient - 1][0], steps[transient][0]
        assert after[0] in before
        assert after[-1] - before[-1] == 25


def test_two_proc_lets_old_sound_dominate():
    def old_share(policy):
        steps = rejected.steady_beat(policy)[100:]
        pairs = [[len(process) for process in processes] for processes in steps]
        return np.mean([sum(counts[:-1]) / sum(counts) for counts in pairs])

    assert old_share(two_proc) > 0.8
    assert old_share(throw_all) < 0.5
