"""hybridverb's network against synthetic rooms, and against real ones if a folder is named."""

import functools
import os
from pathlib import Path

import numpy as np
import pytest
import soundfile
from hybrid_rooms import (
    OCTAVES_HZ,
    TARGET_HZ,
    TARGETS,
    compare,
    late_decay_ratios,
    median_and_worst,
    room_and_hybrid,
)
from tail_texture import (
    echo_density,
    flutter,
    join_windows,
    late_part,
    least_echo_density,
    ringing_db,
)

from support.synthetic_rooms import RATE, ROOMS, decaying_noise, synthetic_room


@pytest.fixture(scope="module")
def rendered(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rooms")

    @functools.cache
    def render(name, **settings):
        soundfile.write(folder / f"{name}.wav", synthetic_room(name), RATE, "FLOAT")
        return room_and_hybrid(folder / f"{name}.wav", **settings)[0]

    return render


def assert_meets_targets(comparison):
    figures = median_and_worst(comparison.errors)
    assert (figures <= list(TARGETS.values())).all(), dict(zip(TARGETS, figures, strict=True))
    assert comparison.head_null_db <= -80


@pytest.mark.parametrize("name", ROOMS)
def test_decay_clarity_energy_and_head_match(rendered, name):
    comparison = compare(rendered(name), RATE)
    assert np.isfinite(comparison.errors).all()
    assert_meets_targets(comparison)


def test_real_rooms_match():
    if not (folder := os.environ.get("CROSSCONV_ROOMS")):
        pytest.skip("CROSSCONV_ROOMS names no folder of measured responses")
    paths = sorted(Path(folder).glob("*.wav"))
    assert paths, f"{folder} holds no .wav file"
    for path in paths:
        print(path.name)
        assert_meets_targets(compare(*room_and_hybrid(path)))


def test_the_comparison_sees_a_wrong_decay(rendered):
    figures = median_and_worst(compare(rendered("stereo", decay=2, stretch=2), RATE).errors)
    assert (figures[:, 0] > [median for median, _ in TARGETS.values()]).all()


def test_the_head_is_exact_before_the_combs_too(rendered):
    assert compare(rendered("noisy", tail="combs"), RATE).head_null_db <= -80


@pytest.mark.parametrize("name", ["short", "noisy", "coloured", "stereo"])
def test_decay_2_doubles_the_late_decay_time(rendered, name):
    plain, doubled = rendered(name)[0][1], rendered(name, decay=2, stretch=2)[0][1]
    ratios = late_decay_ratios(plain, doubled, RATE)[np.isin(OCTAVES_HZ, TARGET_HZ)]
    assert ratios == pytest.approx(2, rel=0.1)


@pytest.mark.parametrize("name", ROOMS)
def test_the_join_has_no_gap_bump_or_drop_in_echo_density(rendered, name):
    # Narrow-band noise scatters more: two seeds of the coloured room differ by up to 2.9 dB.
    scatter_db = 3 if name == "coloured" else 2
    for room, hybrid in rendered(name):
        real, ours = join_windows(room, RATE), join_windows(hybrid, RATE)
        assert abs(20 * np.log10(ours.std(axis=1) / real.std(axis=1))).max() < scatter_db
        assert least_echo_density(hybrid, RATE) > least_echo_density(room, RATE) - 0.1


@pytest.mark.parametrize("name", ["long", "double-sloped", "coloured", "stereo"])
def test_the_tail_rings_and_flutters_no_more_than_noise(rendered, name):
    for room, hybrid in rendered(name):
        real, ours = late_part(room, RATE)[:RATE], late_part(hybrid, RATE)[:RATE]
        assert abs(np.corrcoef(real, ours)[0, 1]) < 0.5, "this is the room itself"
        assert ringing_db(ours, RATE) < ringing_db(real, RATE) + 2
        assert flutter(ours, RATE) < 0.1


def test_the_measures_of_texture_see_a_metallic_tail():
    noise = decaying_noise(2, 1, seed=1)
    looped = np.concatenate([noise[: RATE // 20] * 0.85**n for n in range(20)])
    tone = 0.1 * np.sin(np.arange(RATE) / 5) * 10 ** (-1.5 * np.arange(RATE) / RATE)
    assert flutter(noise, RATE) < 0.1 < 0.5 < flutter(looped, RATE)
    assert ringing_db(noise + tone, RATE) > ringing_db(noise, RATE) + 2
    assert echo_density(noise[:800] * (np.arange(800) % 10 == 0)) < 0.3
