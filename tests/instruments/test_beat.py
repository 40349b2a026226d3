"""Beat triggers come from the host's transport, or from the window's own tempo."""

import numpy as np
import pytest

from support.moves import perform
from support.parts import STEP, Part
from support.playing import CONVOLVERS, RATE, level_db, noise

PERIOD_SECONDS = STEP / RATE
HOST_PERIODS = 16
ON_THE_BEAT = {
    "laivconv": {"beat_cuts": 1, "transients_1": 0, "transients_2": 0},
    "liveconvolver": {"beat_records": 1, "transients_2": 0, "length_seconds": 0.05},
    "tvconvolver": {"beat_restarts": 1},
    "dynconvolver": {"whole_beats": 1, "length_seconds": 0.1},
}


def own_beats(host_bpm=0, **controls):
    with Part("switches", **controls) as part:
        part.set_transport(host_bpm)
        return np.flatnonzero(part.per_step(650)) * PERIOD_SECONDS


def host_beats(position_at):
    """A host at 240 bpm that tells its position once a buffer."""
    with Part("switches", beats=1, tempo_bpm=77) as part:
        triggers = []
        for buffer in range(40):
            part.set_transport(240, True, position_at(buffer * HOST_PERIODS * PERIOD_SECONDS))
            triggers.extend(part.per_step(HOST_PERIODS))
    return np.flatnonzero(triggers) * PERIOD_SECONDS


def near(seconds, periods=1):
    return pytest.approx(seconds, abs=periods * PERIOD_SECONDS)


def test_without_a_host_the_own_tempo_counts():
    assert own_beats(tempo_bpm=100, beats=0.5, host_sync=1) == near([0, 0.3, 0.6, 0.9])


def test_triplets_put_three_in_the_time_of_two():
    assert own_beats(tempo_bpm=100, beats=0.5, triplets=1) == near([0, 0.2, 0.4, 0.6, 0.8])


@pytest.mark.parametrize(("host_sync", "seconds"), [(1, [0, 0.4, 0.8]), (0, [0, 0.6])])
def test_a_stopped_host_still_lends_its_tempo(host_sync, seconds):
    assert own_beats(tempo_bpm=100, beats=1, host_sync=host_sync, host_bpm=150) == near(seconds)


def test_beats_fall_on_the_hosts_grid_between_its_buffers():
    assert host_beats(lambda seconds: 6.6 + 4 * seconds) == near([0.1, 0.35, 0.6, 0.85])


def test_a_host_that_loops_gives_each_beat_once():
    length_seconds = 20 * HOST_PERIODS * PERIOD_SECONDS
    beats = host_beats(lambda seconds: 4 * ((seconds + 1e-9) % length_seconds))
    assert beats == near([0, 0.25, length_seconds, length_seconds + 0.25])


def test_a_jittering_host_strikes_no_beat_twice():
    jitter = np.random.default_rng(0).uniform
    beats = host_beats(lambda seconds: 0.5 + 4 * seconds + jitter(-0.04, 0.04))
    assert beats == near([0.125, 0.375, 0.625, 0.875], periods=8)


@pytest.mark.parametrize("name", CONVOLVERS)
def test_the_beat_triggers_the_instrument(name):
    def output(host_bpm=0, **controls):
        controls = {**ON_THE_BEAT[name], "beats": 0.25, "tempo_bpm": 300, **controls}
        return perform(name, [noise(0.5), noise(0.5, seed=1)], controls, [], HOST_BPM=host_bpm)

    plain, slower = output(), output(tempo_bpm=200)
    assert level_db(slower - plain) > -50
    assert level_db(output(beats=0.75) - plain) > -50
    assert np.array_equal(output(host_bpm=200), slower)
    assert np.array_equal(output(host_bpm=200, host_sync=0), plain)
