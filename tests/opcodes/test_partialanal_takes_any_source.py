import time

import numpy as np
import pytest
import soundfile

from support.partial_opcodes import (
    BUSY,
    DONE,
    FAILED,
    KSMPS,
    RATE,
    amplitude_at,
    between,
    click_db,
    error_db,
    heard,
    live,
    play,
    saved,
    switch,
    tones,
)

TWO_NOTES = np.concatenate([tones({400: 0.5}, 0.5), tones({700: 0.5}, 0.5)])


@pytest.fixture(params=["table", "file"])
def as_source(request, tmp_path):
    return lambda samples: samples if request.param == "table" else saved(tmp_path, samples)


def test_a_table_and_a_file_give_the_same_sound(tmp_path):
    table, file = play(TWO_NOTES), play(saved(tmp_path, TWO_NOTES))
    assert table.messages == file.messages == [""]
    assert error_db(file.left, table.left) < -100


def test_a_region_is_counted_from_its_start(as_source):
    copy = play(as_source(TWO_NOTES), 0.3, start=0.6, end=0.9)
    assert copy.seconds[0] == pytest.approx(0.3)
    assert error_db(between(copy.left, 0.1, 0.2), between(TWO_NOTES, 0.7, 0.8)) < -40


def test_a_region_ends_with_the_source(as_source):
    copy = play(as_source(TWO_NOTES), 0.01, start=0.75, end=100)
    assert (copy.seconds[0], copy.messages) == (0.25, [""])


@pytest.mark.parametrize("gen01", [False, True], ids=["file", "table"])
@pytest.mark.parametrize("file_rate", [8000, 96000])
def test_another_sample_rate_keeps_pitch_and_length(file_rate, gen01, tmp_path):
    copy = play(saved(tmp_path, tones({440: 0.5}, 0.5, file_rate), file_rate), 0.5, gen01=gen01)
    assert copy.seconds[0] == pytest.approx(0.5)
    assert error_db(between(copy.left, 0.1, 0.4), between(tones({440: 0.5}), 0.1, 0.4)) < -40


@pytest.mark.parametrize("gen01", [False, True], ids=["file", "table"])
def test_of_four_channels_the_first_two_are_kept(gen01, tmp_path):
    channels = [tones({hz: 0.5}, 0.5) for hz in (300, 500, 700, 900)]
    copy = play(saved(tmp_path, np.column_stack(channels)), 0.5, gen01=gen01)
    for played, source in zip((copy.left, copy.right), channels, strict=False):
        assert error_db(between(played, 0.1, 0.4), between(source, 0.1, 0.4)) < -40


@pytest.mark.parametrize(
    ("region", "cause"),
    [
        ({"start": 1.2}, "silent"),
        ({"start": 0.5, "end": 0.5}, "empty"),
        ({"start": 0.6, "end": 0.4}, "empty"),
        ({"start": 5}, "empty"),
    ],
)
def test_a_region_without_sound_fails_and_the_set_stays(as_source, region, cause):
    source = as_source(np.pad(tones({440: 0.5}), (0, RATE // 2)))
    changes = {name: switch(0, value, 0.1) for name, value in (region | {"take": 1}).items()}
    copy = play(source, 0.4, **changes)
    assert copy.status[RATE // 10] == FAILED
    assert cause in copy.messages[1]
    assert np.array_equal(copy.left, play(source, 0.4).left)


@pytest.mark.parametrize("content", [None, b"", b"no sound"], ids=["missing", "empty", "text"])
def test_an_unreadable_file_is_named_and_nothing_sounds(content, tmp_path):
    path = tmp_path / "unreadable.wav"
    if content is not None:
        path.write_bytes(content)
    copy = play(path, 0.01)
    assert copy.status[0] == FAILED
    assert path.name in copy.messages[0]
    assert not np.any([copy.left, copy.right, copy.seconds, copy.partials])


@pytest.mark.parametrize("frames", [1, 2, 100])
def test_a_few_samples_give_a_sound_or_a_message(as_source, frames):
    copy = play(as_source(np.full(frames, 0.5)), 0.05)
    assert copy.status[0] == DONE or (copy.status[0] == FAILED and copy.messages[0])
    assert np.abs(copy.left).max() <= 1


def test_samples_that_are_not_finite_do_not_spread(as_source):
    source = tones({440: 0.5})
    source[[100, 200]] = np.nan, np.inf
    copy = play(as_source(source))
    assert np.abs(copy.left).max() <= 1
    assert amplitude_at(between(copy.left), 440) == pytest.approx(0.5, rel=0.01)


def test_of_ten_minutes_the_first_is_analysed_or_any_region(tmp_path):
    path, rate = tmp_path / "long.wav", 4000
    soundfile.write(path, np.repeat([tones({400: 0.5}, 1, rate)], 600, axis=0).ravel(), rate)
    whole = play(path, 0.5, seek=59)
    assert (whole.status[0], whole.seconds[0]) == (DONE, 60)
    assert whole.messages == ["only the first 60 s are analysed"]
    late = play(path, 0.5, start=598, seek=1)
    assert (late.seconds[0], late.messages) == (2, [""])
    for copy in (whole, late):
        assert amplitude_at(copy.left, 400) == pytest.approx(0.5, rel=0.01)


def until_done(performance):
    periods, deadline = [], time.monotonic() + 30
    while not periods or heard(periods[-1]).status[0] != DONE:
        assert time.monotonic() < deadline
        periods.append(performance.process(np.zeros((KSMPS, 2))))
        time.sleep(0.0005)
    return np.concatenate(periods)


def test_the_old_sound_goes_on_during_a_background_analysis(as_source):
    source = np.concatenate([tones({400: 0.5}), tones({700: 0.5}, 4)])
    with live(as_source(source), end=1, seek=0.5, threshold=-30) as performance:
        until_done(performance)
        performance.process(np.zeros((RATE // 10, 2)))
        before = performance.process(np.zeros((RATE // 5, 2)))
        for name, value in {"start": 1, "end": 0, "take": 1}.items():
            performance.set_control(name, value)
        during = until_done(performance)
        after = performance.process(np.zeros((RATE // 2, 2)))
    waiting = heard(during[:-KSMPS])
    assert set(waiting.status) == {BUSY}
    assert np.abs(waiting.left.reshape(-1, KSMPS)).max(axis=1).min() > 0.4
    assert click_db(heard(np.concatenate([before, during, after])).left) < -60
    assert amplitude_at(between(heard(after).left, 0.1, 0.5), 700) == pytest.approx(0.5, rel=0.01)
