"""`render mimic` gives its source back: at its rate, level, time and length."""

import numpy as np
import pytest
import soundfile
from matplotlib.image import imread

from crossconv.cli import main
from support.nulling import null_db

RATE = 16000
SECONDS = np.arange(7001) / RATE
TONE = np.cos(2 * np.pi * 440 * SECONDS)


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def render(source, *options):
    soundfile.write("in.wav", source, RATE, "FLOAT")
    return main(["render", "mimic", "in.wav", "-o", "out.wav", *options])


def test_a_stereo_source_keeps_its_waveform_and_closing_silence():
    source = np.pad(np.column_stack([TONE / 2, TONE**3 / 4]), [(0, 9000), (0, 0)])
    assert render(source, "--plot", "out.png") == 0
    output, rate = soundfile.read("out.wav")
    assert (rate, output.shape) == (RATE, source.shape)
    assert null_db(output[1000:6000].ravel(), source[1000:6000].ravel()) < -40
    assert imread("out.png").std() > 0.1


def test_the_limiter_leaves_a_full_scale_source_alone():
    assert render(TONE, "--set", "output_db=-20") == 0
    quiet = soundfile.read("out.wav")[0][:, 0]
    assert render(TONE) == 0
    loud = soundfile.read("out.wav")[0][:, 0]
    assert null_db(loud, 10 * quiet) < -100
    assert 0.98 < np.abs(loud).max() < 1


def test_transpose_and_stretch_are_independent():
    assert render(TONE / 2, "--set", "transpose=12", "--set", "stretch=3") == 0
    output = soundfile.read("out.wav")[0][:, 0]
    assert len(output) == 3 * len(TONE)
    assert np.abs(np.fft.rfft(output[:RATE])).argmax() == 880


def test_a_region_of_a_long_file_is_played():
    source = np.append(np.zeros(70 * RATE), TONE / 2)
    assert render(source, "--set", "start_seconds=70") == 0
    output = soundfile.read("out.wav")[0][:, 0]
    assert len(output) == len(TONE)
    assert null_db(output[1000:6000], TONE[1000:6000] / 2) < -40


@pytest.mark.parametrize(
    ("source", "settings", "cause"),
    [
        (0 * TONE, [], "silent"),
        (TONE, ["start_seconds=0.2", "end_seconds=0.1"], "empty"),
        (TONE, ["start_seconds=5"], "empty"),
        (TONE, ["select_to=0"], "empty"),
        (np.zeros(61 * RATE), [], "end_seconds=60"),
    ],
)
def test_what_cannot_be_imitated_gets_one_line(source, settings, cause, capsys, tmp_path):
    assert render(source, *(f"--set={setting}" for setting in settings)) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not (tmp_path / "out.wav").exists()
