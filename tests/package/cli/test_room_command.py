import json

import numpy as np
import pytest
import soundfile
from matplotlib.image import imread

from crossconv.cli import main
from support import playing
from support.odd_responses import odd_response
from support.synthetic_rooms import RATE, decaying_noise, with_noise


@pytest.fixture
def room(tmp_path):
    """Decays of 1 s in noise and of 0.5 s, and a silent channel."""
    channels = [with_noise(decaying_noise(1, 1.5, 1), -40), decaying_noise(0.5, 1.5, 2)]
    path = tmp_path / "room.wav"
    soundfile.write(path, np.column_stack([*channels, 0 * channels[0]]) / 8, RATE, "FLOAT")
    return str(path)


def test_table_and_json_agree(room, capsys):
    assert main(["room", room]) == 0
    table = {row.split()[0]: row.split()[1:] for row in capsys.readouterr().out.splitlines()}
    assert main(["room", room, "--json"]) == 0
    octave = json.loads(capsys.readouterr().out)["octaves"][6]
    assert (octave["hz"], octave["t30_seconds"]) == (4000, None)
    assert octave["t20_seconds"] == pytest.approx(1, rel=0.05)
    expected = "{edt_seconds:.2f} {t20_seconds:.2f} - {c50_db:.1f} {c80_db:.1f}".format(**octave)
    assert table["4000"] == expected.split()


def test_another_channel_is_measured_and_drawn_beside_its_hybrid(room, tmp_path, capsys):
    image = tmp_path / "relief.png"
    assert main(["room", room, "--channel", "2", "--json", "--plot", str(image)]) == 0
    octave = json.loads(capsys.readouterr().out)["octaves"][6]
    assert octave["t30_seconds"] == pytest.approx(0.5, rel=0.05)
    red, green, _, _ = imread(image).T
    left, right = (half.mean() for half in np.array_split(red - green > 0.2, 2))
    assert left > 0.1 and right == pytest.approx(left, rel=0.3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--channel", "0"], "has no channel 0: it has 3"),
        (["--channel", "4"], "has no channel 4"),
        (["--channel", "3"], "room.wav, channel 3: the response is silent"),
        (["--plot", "relief.txt"], "unknown plot file extension"),
    ],
)
def test_a_failure_is_one_line_that_names_its_cause(room, options, cause, capsys):
    assert main(["room", room, *options]) == 1
    printed = capsys.readouterr()
    assert not printed.out
    assert cause in printed.err and printed.err.count("\n") == 1


def test_a_file_that_hybridverb_would_convolve_is_named_so(tmp_path, capsys, caplog):
    path = str(tmp_path / "odd.wav")
    soundfile.write(path, odd_response("a spring"), playing.RATE)
    assert main(["room", path, "--json"]) == 0
    poor_fit = json.loads(capsys.readouterr().out)["poor_fit"]
    assert "the whole file is convolved" in poor_fit
    assert caplog.messages == [f"in hybridverb, {poor_fit}"]

    soundfile.write(path, odd_response("reversed"), playing.RATE)
    assert main(["room", path]) == 1
    error = capsys.readouterr().err
    assert "the whole file is convolved" in error and error.count("\n") == 1


def test_a_room_has_no_poor_fit(room, capsys, caplog):
    assert main(["room", room, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["poor_fit"] is None
    assert not caplog.messages
