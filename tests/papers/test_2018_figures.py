"""What figures 3 and 5 to 7 of Brandtsegg, Saue and Lazzarini (2018) show."""

import numpy as np
import pulse_trains
import pytest
import response_replacement as replacement
from pulse_trains import FILTER_SAMPLES, TONE

from support.nulling import assert_nulls

SEGMENTS = TONE.reshape(-1, FILTER_SAMPLES)


def placed(copies, frames):
    """The sum of (start, signal) pairs, cut to a length."""
    total = np.zeros(frames)
    for start, signal in copies:
        span = total[start : start + len(signal)]
        span += signal[: len(span)]
    return total


@pytest.fixture(scope="module")
def panels():
    return replacement.experiment()


def test_figure_3_replacing_a_response_gives_the_sum_of_both_parts(panels):
    assert_nulls(panels.replaced, panels.before_through_a + panels.after_through_b)


def test_figure_3_each_pulse_rings_out_with_the_response_of_its_own_time(panels):
    copies = [
        (
            pulse + replacement.PARTITION_SAMPLES,
            replacement.RESPONSE_A if pulse < replacement.SWITCH_FRAME else replacement.RESPONSE_B,
        )
        for pulse in np.flatnonzero(replacement.PULSES)
    ]
    assert_nulls(panels.replaced, placed(copies, replacement.FRAMES))


@pytest.mark.parametrize(("partition", "delay"), [(1, 0), (64, 64), (1024, 1024)])
def test_figure_5_a_pulse_per_filter_length_rebuilds_the_sine(partition, delay):
    output = pulse_trains.experiment(1024, partition)
    assert_nulls(output, placed([(delay, TONE)], len(TONE)))


def test_figure_6_slower_pulses_leave_a_gap_of_100_samples_after_each_segment():
    with_gaps = np.pad(SEGMENTS, [(0, 0), (0, 100)]).ravel()
    assert_nulls(pulse_trains.experiment(1124), with_gaps[: len(TONE)])


def test_figure_7_faster_pulses_overlap_the_segments_and_distort_the_sine():
    output = pulse_trains.experiment(924)
    pulses = range(0, len(TONE), 924)
    copies = [(pulse, SEGMENTS[pulse // FILTER_SAMPLES]) for pulse in pulses]
    assert_nulls(output, placed(copies, len(TONE)))
    assert np.abs(output).max() > 1.2


@pytest.mark.parametrize(
    "experiment", [replacement.experiment, lambda: pulse_trains.experiment(1024)]
)
def test_the_experiments_refuse_to_run_on_the_built_ins(experiment, monkeypatch):
    monkeypatch.setenv("CROSSCONV_KEEP_BUILTINS", "1")
    with pytest.raises(RuntimeError, match="built-in opcode ran"):
        experiment()
