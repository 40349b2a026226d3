"""With `stereo` on, each player keeps their place in the image."""

import functools

import numpy as np
import pytest
import soundfile
from scipy import signal

from crossconv import Effect, render_files
from crossconv.harness import Performance
from support.moves import perform
from support.nulling import null_db
from support.playing import CONVOLVERS, RATE, between, instrument, level_db, noise, sound, tone

every_convolver = pytest.mark.parametrize("name", CONVOLVERS)
LEFT, CENTRE, RIGHT = (1, 0), (1, 1), (0, 1)
STEREO = {"stereo": 1, "length_seconds": 0.2}


@functools.cache
def drums():
    return sound("loop_amen.flac", 1)


@functools.cache
def voice():
    return between(sound("fox.wav"), 0.2, 1.2)


def play(name, first, second, changes=(), **controls):
    """Two players of shape (frames, 2)."""
    return perform(name, [*first.T, *second.T], STEREO | {"sidechain": 1} | controls, changes)


def lean_db(output):
    """How much louder the left is."""
    return level_db(output[:, 0]) - level_db(output[:, 1])


@every_convolver
@pytest.mark.parametrize(
    ("first", "second", "sign"),
    [(LEFT, CENTRE, 1), (RIGHT, CENTRE, -1), (CENTRE, LEFT, 1), (CENTRE, RIGHT, -1)],
)
def test_a_player_at_one_end_comes_out_there(name, first, second, sign):
    output = play(name, np.outer(drums(), first), np.outer(voice(), second))
    assert sign * lean_db(output) > 20
    players_db = [level_db(np.outer(drums(), first)), level_db(np.outer(voice(), second))]
    assert level_db(output) == pytest.approx(np.mean(players_db), abs=5)


@every_convolver
def test_a_wide_partner_and_every_stage_leave_the_place_alone(name):
    wide = np.column_stack([noise(1, seed) + tone(440, 1) for seed in (1, 2)])
    controls = {"width": 1, "shift_hz": 7, "peak_cut": 1, "whiten": 1, "dry_1": 0.5} | {
        "laivconv": {"block_size": 256, "own_length_2": 1},
        "liveconvolver": {"transpose": 5, "brighten_1_db": 12, "brighten_db": 6},
        "dynconvolver": {"cross_filter": 0.5, "sustain_1": 0.3, "highpass_1_hz": 300},
    }.get(name, {})
    assert lean_db(play(name, np.outer(drums() + tone(440, 1), LEFT), wide, **controls)) > 20


@every_convolver
@pytest.mark.parametrize("moved", [0, 1])
def test_the_image_stands_still_whatever_the_level_does(name, moved):
    sounds = drums() * np.geomspace(1, 0.1, len(drums())), voice()
    players = [np.outer(each, (1, 0.5) if n == moved else CENTRE) for n, each in enumerate(sounds)]
    output = play(name, *players, width=0)
    leans = [lean_db(piece) for piece in np.array_split(output, 20) if level_db(piece) > -70]
    assert len(leans) > 15
    assert np.ptp(leans) < 0.1
    assert leans[0] == pytest.approx(6, abs=0.5)


@every_convolver
def test_players_at_opposite_ends_meet_in_the_centre(name):
    output = play(name, np.outer(drums(), LEFT), np.outer(voice(), RIGHT))
    assert abs(lean_db(output)) < 1
    assert level_db(output) == pytest.approx(-23, abs=6)


@every_convolver
def test_two_mono_players_sound_as_they_do_in_mono(name):
    players = np.outer(drums(), CENTRE), np.outer(voice(), CENTRE)
    assert null_db(play(name, *players), play(name, *players, stereo=0)) < -110


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("laivconv", []),
        ("liveconvolver", []),
        ("tvconvolver", []),
        ("tvconvolver", [(0.4, "freeze_2", 1)]),
        ("dynconvolver", [(0.3, "hold", 1)]),
    ],
)
def test_a_resting_players_sound_keeps_its_place(name, changes):
    second = np.outer(np.pad(noise(0.5, 1), (0, RATE)), RIGHT)
    output = between(play(name, np.outer(noise(1.5), CENTRE), second, changes), 1.1, 1.5)
    assert level_db(output) > -35
    assert lean_db(output) < -20


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("laivconv", []),
        ("liveconvolver", [(0.1, "transients_2", 0)]),
        ("tvconvolver", [(0.25, "freeze_2", 1)]),
        ("dynconvolver", [(0.1, "hold", 1)]),
    ],
)
def test_the_switch_takes_effect_without_a_click_or_a_new_take(name, changes):
    swell = np.sin(np.pi / 2 * np.minimum(np.arange(3 * RATE) / 441, 1)) ** 2
    first, second = np.outer(swell * tone(197, 3), RIGHT), np.outer(swell * tone(197, 3), CENTRE)
    switches = [(0.5, "stereo", 1), (1.3, "stereo", 0), (1.6, "stereo", 1), (2.5, "stereo", 0)]
    output = play(
        name, first, second, [*changes, *switches], stereo=0, width=0, whiten=0, dry_1=0.3
    )
    leans = [lean_db(between(output, at, at + 0.1)) for at in (0.4, 1.2, 2.4, 2.85)]
    assert [leans[0], leans[3]] == pytest.approx([0, 0], abs=0.01)
    assert max(leans[1:3]) < -20
    treble = signal.sosfilt(signal.butter(8, 4000, "highpass", fs=RATE, output="sos"), output.T)
    assert np.abs(treble[:, round(0.45 * RATE) :]).max() < np.abs(output).max() / 1000


@every_convolver
def test_nothing_old_returns_when_it_is_switched_on_again(name):
    burst = np.outer(np.pad(noise(0.5), (0, 3 * RATE)), CENTRE)
    switches = [(0.2, "stereo", 0), (3, "stereo", 1)]
    output = play(name, burst, burst, switches, length_seconds=1)
    assert level_db(between(output, 3, 3.5)) < -100


def test_a_stereo_file_is_a_stereo_response_and_is_saved_as_one(tmp_path):
    response = np.column_stack([noise(0.1, 1), noise(0.1, 2) / 30])
    soundfile.write(loaded := tmp_path / "in.wav", response, RATE, "FLOAT")
    files = {"load_file": loaded, "save_file": tmp_path / "out.wav", "transients_2": 0}
    fx = Effect("liveconvolver", **STEREO, **files)
    assert lean_db(fx(np.outer(drums(), CENTRE), RATE)) > 20
    assert null_db(soundfile.read(tmp_path / "out.wav")[0], response) < -120


@pytest.mark.parametrize(
    ("name", "held"),
    [("liveconvolver", "slot"), ("tvconvolver", "freeze_2"), ("dynconvolver", "hold")],
)
def test_a_session_keeps_a_sound_in_its_place(name, held, tmp_path):
    def started(**texts):
        played = instrument(name)
        values = played.channel_values(STEREO) | {"sounds_folder": str(tmp_path), "offline": 1}
        header = dict.fromkeys(["ksmps", "input_channels", "output_channels", "zero_dbfs"])
        return Performance(played.orchestra(), sample_rate=RATE, controls=values | texts, **header)

    played = noise(0.5)[: 32 * 300]
    with started() as first:
        first.process(np.outer(played, [1, 1, 0, 1]))
        first.set_control(held, 1)
        first.process(np.zeros((32 * 300, 4)))
        saved = {key: first.get_text(key) for key in instrument(name).kept_channels}
    with started(**saved, transients_2=0) as second:
        assert lean_db(second.process(np.outer(played, [1, 1, 0, 0]))) < -20


def test_files_and_arrays_are_taken_as_stereo(tmp_path):
    first, second = np.outer(drums(), LEFT), voice()
    paths = [tmp_path / "first.wav", tmp_path / "second.wav"]
    for path, samples in zip(paths, (first, second), strict=True):
        soundfile.write(path, samples, RATE, "DOUBLE")
    render_files("tvconvolver", paths, tmp_path / "out.wav", controls=STEREO)
    expected = play("tvconvolver", first, np.outer(second, CENTRE))
    for output in (
        soundfile.read(tmp_path / "out.wav")[0],
        instrument("tvconvolver").render(first, second, sample_rate=RATE, controls=STEREO),
        Effect("tvconvolver", **STEREO)((first, second), RATE),
        Effect("tvconvolver", **STEREO)(np.column_stack([first, second, second]), RATE),
    ):
        assert null_db(output[: len(expected)], expected) < -110


def test_a_render_and_an_effect_can_switch_it_on_the_way():
    first, second = np.outer(drums(), LEFT), voice()
    half, short = 32 * 300, {"length_seconds": 0.1}
    rendered = instrument("tvconvolver").render(
        first, second, sample_rate=RATE, controls=short, changes=[(half / RATE, "stereo", "on")]
    )
    assert abs(lean_db(rendered[:half])) < 3
    assert lean_db(between(rendered, 0.8, 1)) > 20

    fx = Effect("tvconvolver", **short)
    blocks = [fx((first[:half], second[:half]), RATE, reset=False)]
    fx.stereo = True
    blocks.append(fx((first[half:], second[half:]), RATE, reset=False))
    streamed = np.concatenate(blocks)[fx.latency_samples :]
    assert null_db(streamed, rendered[: len(streamed)]) < -110


def test_a_file_whose_channels_cancel_is_still_heard(tmp_path, caplog):
    soundfile.write(path := tmp_path / "inverted.wav", np.outer(voice(), (1, -1)), RATE)
    render_files("tvconvolver", [path, path], tmp_path / "out.wav", controls=STEREO)
    assert level_db(between(soundfile.read(tmp_path / "out.wav")[0], 0, 1)) > -30
    assert "cancel" in caplog.text
