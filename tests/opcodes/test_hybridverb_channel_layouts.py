import numpy as np
import pytest
import soundfile

from support.nulling import assert_nulls
from support.playing import RATE, between
from support.reverb_opcode import (
    CONVOLUTION,
    click,
    feed,
    response,
    room,
    saved,
    scaled_like,
    start,
)

HALF_POWER = np.sqrt(0.5)
FUMA, TRUE_STEREO, AMBIX = 1, 2, 3
WORDS = {FUMA: "B-format (FuMa)", TRUE_STEREO: "true stereo", AMBIX: "B-format (AmbiX)"}
SECONDS = 0.5


def sound_field(degrees):
    """Pressure, front, left and up, with the source on the horizon."""
    field = room(4) * [1, *[3**-0.5] * 3]
    field[0] = 1, np.cos(np.radians(degrees)), np.sin(np.radians(degrees)), 0
    return field


def fuma(degrees):
    return sound_field(degrees) * [HALF_POWER, 1, 1, 1]


def ambix(degrees):
    return sound_field(degrees)[:, [0, 2, 3, 1]]


def true_stereo(crosstalk, lag_samples=0):
    channels = room(4)
    channels[0] = 1, 0, 0, 1
    channels[lag_samples, 1:3] = crosstalk
    return channels


def from_each_input(path, mode=CONVOLUTION, **controls):
    """The responses LL, LR, RL and RR, and the messages."""
    with start(path, mode=mode, **controls) as performance:
        output = feed(performance, click(2 * SECONDS), click(2 * SECONDS, SECONDS))[:, :2]
        return np.hstack(np.split(output, 2)), performance.messages


def assert_plays(channels, expected, words, **controls):
    paths, messages = from_each_input(saved(channels), **controls)
    assert f"<{words}>" in messages
    assert_nulls(paths, scaled_like(expected, paths))


def test_a_mono_response_keeps_the_inputs_apart():
    assert_plays(room(), room() * [1, 0, 0, 1], "mono")


def test_a_mono_response_keeps_the_tails_apart_too():
    paths, _ = from_each_input(saved(room()), mode=0)
    assert_nulls(paths[:, :2], between(response(), 0, SECONDS) * [1, 0])


@pytest.mark.parametrize("inwidth", [1, 0.5, 0])
def test_a_stereo_response_keeps_as_much_of_the_image_as_is_asked(inwidth):
    shares = 1 + inwidth * np.array([1, -1, -1, 1])
    assert_plays(room(2), np.tile(room(2), 2) * shares, "stereo", inwidth=inwidth)


def test_a_response_with_a_silent_side_hears_both_inputs():
    assert_plays(room(2) * [0, 1], np.tile(room(2) * [0, 1], 2), "stereo")


def test_kinwidth_leaves_mono_and_true_stereo_responses_alone():
    assert_plays(room(), room() * [1, 0, 0, 1], "mono", inwidth=0)
    assert_plays(true_stereo(0.5), true_stereo(0.5), "true stereo", inwidth=0)


def test_two_equal_channels_are_mono():
    assert_plays(np.tile(room(), 2), room() * [1, 0, 0, 1], "mono")


def test_different_channels_give_different_tails():
    assert abs(np.corrcoef(between(response(2), 0.2, 0.5).T)[0, 1]) < 0.15


@pytest.mark.parametrize(
    ("encode", "degrees", "layout"),
    [(fuma, 0, FUMA), (fuma, 40, FUMA), (fuma, 180, FUMA), (ambix, 0, AMBIX), (ambix, 15, AMBIX)],
)
def test_b_format_is_detected_and_gives_cardioids(encode, degrees, layout):
    pressure, _, left, _ = sound_field(degrees).T
    cardioids = np.column_stack([pressure + left, pressure - left] * 2)
    assert_plays(encode(degrees), cardioids * [1, 0, 0, 1], WORDS[layout])
    assert_plays(encode(degrees), cardioids, WORDS[layout], inwidth=0)


@pytest.mark.parametrize(("crosstalk", "lag_samples"), [(0, 0), (0.5, 0), (0.8, 20)])
def test_true_stereo_is_detected(crosstalk, lag_samples):
    channels = true_stereo(crosstalk, lag_samples)
    assert_plays(channels, channels, WORDS[TRUE_STEREO])


@pytest.mark.parametrize(
    ("channels", "layout"), [(fuma(0), TRUE_STEREO), (true_stereo(0), FUMA), (ambix(90), AMBIX)]
)
def test_klayout_overrules_the_detection(channels, layout):
    assert f"<{WORDS[layout]}>" in from_each_input(saved(channels), layout=layout)[1]


def test_a_file_that_is_marked_as_b_format_is_believed(tmp_path):
    path = tmp_path / "marked.amb"
    soundfile.write(path, true_stereo(0), RATE, "FLOAT", format="WAVEX")
    plain_float = bytes.fromhex("0300000000001000800000aa00389b71")
    b_format_float = bytes.fromhex("030000002107d3118644c8c1ca000000")
    path.write_bytes(path.read_bytes().replace(plain_float, b_format_float, 1))
    assert f"<{WORDS[FUMA]}>" in from_each_input(path)[1]
