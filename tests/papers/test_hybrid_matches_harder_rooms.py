"""The network's decay after a gap, summed to mono, and shortened."""

import functools

import hybrid_rooms
import numpy as np
import pytest
from scipy.signal import butter, sosfiltfilt

from crossconv.analysis.room.hybrid import hybrid_of_file, poor_fit_of
from support.scratch import scratch_wav
from support.synthetic_rooms import RATE, decaying_noise, synthetic_room

t20_seconds = functools.partial(hybrid_rooms.t20_seconds, rate=RATE)


def hybrid_of(room, decay=1):
    return hybrid_of_file(scratch_wav(room, RATE), RATE, len(room), decay=decay)


@pytest.mark.parametrize(
    ("gap_seconds", "reflects"), [(0.12, False), (0.25, False), (0.25, True), (0.8, False)]
)
def test_a_gap_before_the_reverb_stays_and_the_decay_matches(gap_seconds, reflects):
    gap = round(gap_seconds * RATE)
    room = np.pad(decaying_noise(1.2, 1.4, seed=21), (gap, 0)) / 16
    room[0] = 1
    if reflects:
        room[[gap // 5, gap // 2, 3 * gap // 4]] = 0.7, -0.5, 0.4
    hybrid = hybrid_of(room)[:, 0]
    assert np.abs(hybrid[4 * gap // 5 : gap]).max() < 1e-6
    assert t20_seconds(hybrid[gap:]) == pytest.approx(t20_seconds(room[gap:]), rel=0.1)
    assert abs(np.corrcoef(room[-RATE:], hybrid[-RATE:])[0, 1]) < 0.5, "this is the room itself"
    assert poor_fit_of(scratch_wav(room, RATE), RATE) is None


def near_microphones(seed):
    return [
        decaying_noise(1.2, 1.5, seed) + 0.4 * decaying_noise(1.2, 1.5, seed + n) for n in (1, 2)
    ]


def with_rumble_on_one_side(seed):
    left, right = near_microphones(seed)
    lowpass = butter(6, 75, fs=RATE, output="sos")
    rumble = sosfiltfilt(lowpass, decaying_noise(8, 1.5, seed + 3))
    return [
        left + 2 * rumble,
        right - sosfiltfilt(lowpass, right) + sosfiltfilt(lowpass, decaying_noise(0.2, 1.5, seed)),
    ]


def drifting_apart(seed):
    common = decaying_noise(0.8, 1.5, seed)
    return [common + decaying_noise(1.2, 1.5, seed + n) for n in (1, 2)]


@pytest.mark.parametrize("pair", [near_microphones, with_rumble_on_one_side, drifting_apart])
def test_a_stereo_room_summed_to_mono_keeps_its_decay(pair):
    room = np.column_stack(pair(seed=31)) / 16
    room[0] = 1
    hybrid = hybrid_of(room)
    for mix in ([1, 0], [0, 1], [1, 1]):
        assert t20_seconds(hybrid @ mix) == pytest.approx(t20_seconds(room @ mix), rel=0.05)


@pytest.mark.parametrize("name", ["noisy", "coloured"])
@pytest.mark.parametrize("decay", [0.25, 0.4, 0.7])
def test_a_short_decay_shortens_the_whole_response(name, decay):
    room = synthetic_room(name)[:, 0]
    ratios = t20_seconds(hybrid_of(room, decay)[:, 0]) / t20_seconds(room)
    assert ratios == pytest.approx(decay, rel=0.1)


def test_a_short_decay_shortens_the_head_before_the_combs_too():
    path = scratch_wav(synthetic_room("noisy"), RATE)
    plain, short = (hybrid_of_file(path, RATE, 2 * RATE, "combs", decay) for decay in (1, 0.25))
    ratios = t20_seconds(short[:, 0]) / t20_seconds(plain[:, 0])
    # Nothing corrects the combs octave by octave, so they miss the network's 10%.
    assert np.median(ratios) == pytest.approx(0.25, rel=0.2)
