"""`crossconv render` writes what the instrument plays."""

import tracemalloc

import numpy as np
import pytest
import soundfile
from matplotlib.image import imread
from tqdm import tqdm

from crossconv import Instrument
from crossconv.cli import main
from crossconv.instrument import file_render
from support.nulling import assert_nulls
from support.recordings import recording
from support.signals import noise

RATE = 16000


@pytest.fixture(autouse=True)
def sounds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    drums, voice = recording("loop_amen.flac", RATE)[0], recording("fox.wav", RATE)[0][:RATE]
    soundfile.write("drums.wav", drums, RATE, "DOUBLE")
    soundfile.write("voice.wav", voice, RATE, "DOUBLE")
    return drums, voice


def rendered(options="", instrument="tvconvolver"):
    assert main(f"render {instrument} drums.wav voice.wav -o out.wav {options}".split()) == 0
    output, sample_rate = soundfile.read("out.wav")
    assert sample_rate == RATE
    return output


@pytest.mark.parametrize("name", ["laivconv", "liveconvolver", "tvconvolver"])
def test_the_file_holds_the_instruments_output_and_its_tail(name, sounds, capsys):
    output = rendered(instrument=name)
    assert_nulls(output, Instrument(name).render(*sounds, sample_rate=RATE))
    assert np.abs(output[len(sounds[0]) :]).max() > 0.01
    assert np.abs(output[-1]).max() < 1e-5
    assert f"out.wav: {len(output) / RATE:.2f} s, peak" in capsys.readouterr().out


def test_set_applies_from_the_first_sample_and_nothing_is_late(sounds):
    output = rendered("--set wet=0 --set dry=1 --set output_db=-20", "liveconvolver")
    assert_nulls(output[:, 0], sounds[0] / 10)


def test_loop_repeats_the_shorter_file(sounds):
    drums, voice = sounds
    looped = np.resize(voice, len(drums))
    assert_nulls(
        rendered("--loop"), Instrument("tvconvolver").render(drums, looped, sample_rate=RATE)
    )


def test_plot_draws_three_waveforms():
    rendered("--plot out.png")
    red, _, blue, _ = imread("out.png")[:, :500].transpose(2, 0, 1)
    rows_with_waveform = (blue - red > 0.3).any(axis=1)
    assert np.count_nonzero(np.diff(rows_with_waveform.astype(int)) == 1) == 3


def test_progress_reaches_the_end_unless_quiet(monkeypatch, capsys):
    def at_once(**settings):
        return tqdm(**settings | {"delay": 0, "mininterval": 0, "miniters": 1})

    monkeypatch.setattr(file_render, "tqdm", at_once)
    rendered()
    assert "tvconvolver: 100%" in capsys.readouterr().err
    rendered("--quiet")
    assert capsys.readouterr() == ("", "")


def test_a_long_file_is_never_held_in_memory():
    long_sound = noise(60 * RATE, seed=1) / 10
    soundfile.write("drums.wav", long_sound, RATE)
    command = "render liveconvolver drums.wav voice.wav -o out.wav --set length_seconds=0.05"
    tracemalloc.start()
    try:
        assert main(command.split()) == 0
        _, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert soundfile.info("out.wav").frames >= len(long_sound)
    assert peak_bytes < long_sound.nbytes


def test_a_wrong_setting_is_named_and_leaves_the_old_output(tmp_path, capsys):
    (tmp_path / "out.wav").write_text("an earlier take")
    command = "render laivconv drums.wav voice.wav -o out.wav --set wet=2"
    assert main(command.split()) == 1
    assert capsys.readouterr().err == "crossconv: wet must be a number from 0 to 1, not 2\n"
    assert (tmp_path / "out.wav").read_text() == "an earlier take"
    assert len(list(tmp_path.iterdir())) == 3
