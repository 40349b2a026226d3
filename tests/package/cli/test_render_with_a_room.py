"""render hybridverb: stereo stays stereo, the room goes by path, and the tail is whole."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile

from crossconv.cli import main
from support.nulling import null_db
from support.odd_responses import odd_response
from support.playing import RATE, between, level_db, noise
from support.small_rooms import small_room

pytestmark = pytest.mark.usefixtures("own_folder")


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(sound, room, *options):
    soundfile.write("in.wav", sound, RATE, "FLOAT")
    return main(["render", "hybridverb", "in.wav", str(room), "-o", "out.wav", "-q", *options])


def render(sound, room, *options):
    assert command(sound, room, *options) == 0
    return soundfile.read("out.wav")[0]


def test_a_unit_click_gives_the_head_whatever_the_file_is_called():
    room = shutil.copy(small_room(), 'a "room" {{%s}} $X; é\\' + "n" * 200 + ".wav")
    head = between(soundfile.read(room)[0], 0, 0.15)
    for output in render(np.ones(1), room)[: len(head)].T:
        assert null_db(output * (head @ head) / (output @ head), head) < -100


def test_the_limiter_spares_a_room_that_is_all_direct_sound_on_one_side():
    soundfile.write("room.wav", [[1.0, 0], [0.1, 0]], RATE, "FLOAT")
    left = render(np.ones(1), "room.wav")[:, 0]
    assert left[0] == pytest.approx(np.sqrt(0.5), rel=0.02)
    assert left[1] / left[0] == pytest.approx(0.1, rel=1e-5)


def test_a_stereo_sound_keeps_its_sides_and_can_be_plotted():
    output = render(np.outer(noise(0.1), [0, 1]), small_room(), "--plot", "out.png")
    assert level_db(between(output, 0, 0.15)[:, 0]) < -120
    assert level_db(between(output, 0, 0.15)[:, 1]) > -35
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("mode", ["network", "combs"])
def test_the_longest_decay_rings_out(mode):
    output = render(np.ones(1), small_room(), "--set", "decay=4", "--set", f"mode={mode}")
    assert len(output) > 1.5 * RATE
    assert np.abs(output[-2000:]).max() < 1e-5 * np.abs(output).max()


def test_a_freeze_that_is_never_released_holds_and_then_dies_away():
    Path("freeze.csv").write_text("0.2, freeze, on")
    output = render(noise(0.1), small_room(), "--changes", "freeze.csv")
    assert level_db(between(output, 4, 5)) == pytest.approx(level_db(between(output, 1, 2)), abs=2)
    assert len(output) < 8 * RATE
    assert np.abs(output[-500:]).max() < 1e-5 * np.abs(output).max()


def test_a_room_that_the_opcode_refuses_ends_the_render_with_one_line(capsys):
    soundfile.write("room.wav", np.zeros(100), RATE)
    assert command(noise(0.1), "room.wav") == 1
    assert capsys.readouterr().err == "crossconv: room.wav is silent\n"
    assert not Path("out.wav").exists()


@pytest.mark.parametrize(
    ("options", "endings"),
    [
        ([], ["cannot be played"]),
        (["--preset", "mine.snaps"], ["will sound like the file"]),
        (["--changes", "mode.csv"], ["cannot be played", "will sound like the file"]),
        (["--set", "mode=convolution"], []),
    ],
)
def test_a_poor_fit_is_convolved_with_a_warning_unless_a_mode_is_named(options, endings, caplog):
    soundfile.write("room.wav", odd_response("gated"), RATE)
    Path("mine.snaps").write_text('{"Mine": {"mode": 1}}')
    Path("mode.csv").write_text("0.05, mode, network")
    render(noise(0.1), "room.wav", *options)
    assert len(caplog.messages) == len(endings)
    assert all(map(str.endswith, caplog.messages, endings))
