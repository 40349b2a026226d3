import numpy as np
import pytest

from support.partial_opcodes import (
    BINS,
    DONE,
    RATE,
    TRACKED,
    amplitude_at,
    between,
    db,
    error_db,
    pitch_hz,
    play,
    rms_db,
    saved,
    stray_db,
    sweep,
    tones,
)
from support.signals import noise

CHORD = {311: 0.3, 1007: 0.2, 2503: 0.1}
TIME = np.arange(RATE) / RATE
VIBRATO_HZ = 880 + 40 * np.sin(2 * np.pi * 6 * TIME)
both_methods = pytest.mark.parametrize("method", [TRACKED, BINS])


def test_steady_tones_come_back_in_phase_and_without_delay():
    source = tones(CHORD)
    assert error_db(between(play(source).left), between(source)) < -40


@pytest.mark.parametrize("hz", [VIBRATO_HZ, 300 * 8**TIME], ids=["vibrato", "glide"])
def test_a_moving_pitch_survives(hz):
    # Transposed, so that it is the tracks that carry the pitch, and not the stored phases.
    copy = play(sweep(hz), threshold=-30, transpose=12)
    cents = 1200 * np.log2(between(pitch_hz(copy.left)) / between(2 * hz))
    assert np.abs(cents).max() < 10
    assert between(copy.partials).max() <= 2


def test_fixed_bins_are_the_same_all_through_a_glide():
    copy = play(sweep(500 + 500 * TIME), method=BINS, fftsize=1024, threshold=-20)
    (count,) = set(between(copy.partials))
    crossed, main_lobe = 500 / (RATE / 1024), 8
    assert crossed <= count <= crossed + main_lobe


def test_fixed_bins_follow_each_envelope():
    source = tones({500: 0.4}) * TIME + tones({2000: 0.4}) * (1 - TIME)
    copy = play(source, method=BINS, threshold=-30).left
    for at in (0.25, 0.75):
        part = between(copy, at - 0.05, at + 0.05)
        assert amplitude_at(part, 500) == pytest.approx(0.4 * at, rel=0.1)
        assert amplitude_at(part, 2000) == pytest.approx(0.4 * (1 - at), rel=0.1)


@both_methods
def test_a_quiet_source_gives_the_same_sound_as_quietly(method):
    loud, quiet = (play(gain * tones(CHORD), method=method, threshold=-40) for gain in (1, 1e-4))
    assert np.array_equal(between(quiet.partials), between(loud.partials))
    assert error_db(1e4 * quiet.left, loud.left) < -60


@both_methods
@pytest.mark.parametrize(("threshold", "kept"), [(-25, False), (-35, True)])
def test_the_threshold_counts_from_the_strongest_peak(method, threshold, kept):
    copy = play(
        tones({500: 0.01, 3000: 0.01 * 10 ** (-30 / 20)}), method=method, threshold=threshold
    )
    assert (db(amplitude_at(between(copy.left), 3000) / 0.01) > -40) == kept


@pytest.mark.parametrize(("method", "limit"), [(TRACKED, 3), (BINS, 9)])
def test_the_limit_keeps_the_strongest_and_not_the_lowest(method, limit):
    strong = {1500: 0.2, 5000: 0.2, 9000: 0.2}
    weak = dict.fromkeys((250, 500, 750, 1000), 0.02)
    copy = play(tones(strong | weak), method=method, maxpartials=limit, fftsize=1024)
    assert copy.partials.max() == limit
    assert stray_db(between(copy.left), strong) < -50
    for hz in strong:
        assert amplitude_at(between(copy.left), hz) == pytest.approx(0.2, rel=0.1)


@both_methods
@pytest.mark.parametrize(
    "source",
    [tones({440: 1}, 0.5), np.sign(tones({220: 1}, 0.5)), noise(RATE // 2, seed=1)],
    ids=["sine", "square", "noise"],
)
def test_a_source_at_full_scale_does_not_clip(source, method):
    assert 0.5 < np.abs(play(source, 0.6, method=method).left).max() <= 1


@both_methods
def test_noise_comes_back_at_its_level(method):
    source = 0.2 * noise(RATE // 2, seed=1)
    copy = play(source, 0.5, method=method)
    assert copy.status[0] == DONE
    assert rms_db(copy.left) == pytest.approx(rms_db(source), abs=1)


@pytest.mark.parametrize("gen01", [False, True], ids=["file", "table"])
def test_stereo_stays_stereo(gen01, tmp_path):
    left, right = tones({440: 0.5}), tones({1230: 0.05})
    copy = play(saved(tmp_path, np.column_stack([left, right])), gen01=gen01)
    assert copy.channels[0] == 2
    assert error_db(between(copy.left), between(left)) < -40
    assert error_db(between(copy.right), between(right)) < -40


def test_a_silent_channel_stays_silent(tmp_path):
    copy = play(saved(tmp_path, np.outer(tones(CHORD), [0, 1])))
    assert not copy.left.any()
    assert error_db(between(copy.right), between(tones(CHORD))) < -40


def test_mono_sounds_on_both_outputs():
    copy = play(tones(CHORD), 0.2)
    assert copy.channels[0] == 1
    assert copy.left.any()
    assert np.array_equal(copy.left, copy.right)


@both_methods
def test_short_partials_can_be_left_out(method):
    source = tones({440: 0.3})
    source[RATE // 2 :][:320] += 0.3 * noise(320, seed=1)
    whole, without = (
        between(play(source, method=method, threshold=-50, shortest=seconds).left, 0.4, 0.6)
        for seconds in (0, 0.15)
    )
    assert stray_db(without, range(0, 1000, 20)) < stray_db(whole, range(0, 1000, 20)) - 30
    assert amplitude_at(without, 440) == pytest.approx(0.3, rel=0.1)


@pytest.mark.parametrize(("fftsize", "resolved"), [(256, False), (8192, True)])
def test_a_long_window_tells_near_tones_apart(fftsize, resolved):
    copy = play(
        tones({1000: 0.3, 1030: 0.3}), 0.5, fftsize=fftsize, threshold=-12, seek=0.5, speed=0
    )
    assert (copy.partials[0] == 2) == resolved


def test_partialinfo_describes_the_moment():
    source = tones(CHORD)
    copy = play(source, 1.2, threshold=-30)
    assert set(copy.seconds) == {1}
    assert set(between(copy.partials)) == {3}
    assert db(between(copy.level)) == pytest.approx(rms_db(source), abs=0.1)
    assert copy.partials[-1] == copy.level[-1] == 0
