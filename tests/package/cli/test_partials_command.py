"""`crossconv partials` writes a sound's partials, or says why not and keeps the old file."""

import numpy as np
import pytest
import soundfile

from crossconv import save_partials
from crossconv.cli import main
from support.partials_files import read_points

RATE = 16000


@pytest.fixture
def sound(tmp_path):
    """440 Hz throughout, 1000 Hz at -40 dB, and a 40 ms blip of 3000 Hz at 0.25 s."""
    t = np.arange(RATE) / RATE
    blip = np.cos(np.pi * np.clip((t - 0.25) / 0.04, -0.5, 0.5)) ** 2
    tones = np.cos(2 * np.pi * np.outer([440, 1000, 3000], t))
    path = tmp_path / 'a "tône" $x %s\\n.wav'
    soundfile.write(path, 0.5 * tones[0] + 0.005 * tones[1] + 0.1 * blip * tones[2], RATE, "FLOAT")
    return path


def analyse(sound, *flags):
    output = sound.with_suffix(".csv")
    assert main(["partials", str(sound), "-o", str(output), *flags]) == 0
    return read_points(output)


def has(points, hz):
    return (np.abs(points["hz"] - hz) < 10).any()


def test_the_rows_describe_the_sound(sound):
    points = analyse(sound)
    middle = points[(np.abs(points["seconds"] - 0.6) < 0.1) & (points["amplitude"] > 0.1)]
    assert len(middle) > 10
    assert middle["hz"] == pytest.approx(440, abs=0.5)
    assert middle["amplitude"] == pytest.approx(0.5, rel=0.02)
    assert np.cos(2 * np.pi * (middle["phase"] - 440 * middle["seconds"])).min() > 0.99
    assert has(points, 1000) and has(points, 3000)


@pytest.mark.parametrize(
    ("flags", "lost_hz"),
    [
        (["--threshold", "-30"], 1000),
        (["--max-partials", "1"], 1000),
        (["--shortest", "0.3"], 3000),
        (["--start", "0.5", "--threshold", "-50"], 3000),
        (["--end", "0.15", "--threshold", "-50"], 3000),
    ],
)
def test_a_flag_leaves_out_what_it_should(flags, lost_hz, sound):
    points = analyse(sound, *flags)
    assert has(points, 440)
    assert not has(points, lost_hz)


def test_bins_are_fixed_and_the_fft_size_parts_them(sound):
    narrow, wide = (
        analyse(sound, "--method", "bins", "--fft-size", size, "--threshold", "-20")
        for size in ("2048", "128")
    )
    assert len(np.unique(wide[["partial", "hz"]])) == len(np.unique(wide["partial"]))
    assert np.diff(np.unique(wide["seconds"]))[0] < np.diff(np.unique(narrow["seconds"]))[0]


def test_the_function_takes_a_stereo_region_of_a_long_file(tmp_path):
    tones = 0.5 * np.sin(np.outer(np.arange(70_000), [0.5, 1]))
    soundfile.write(tmp_path / "long.wav", tones, 1000)
    saved = save_partials(tmp_path / "long.wav", str(tmp_path / "out.csv"), start_seconds=68)
    assert (saved.seconds, saved.channels) == (2, 2)
    assert set(read_points(tmp_path / "out.csv")["channel"]) == {1, 2}


@pytest.mark.parametrize(
    ("seconds", "flags", "cause"),
    [
        (1, [], "silent"),
        (600, [], "--start 0 --end 60"),
        (1, ["--start", "2"], "the start must lie within the 1 s"),
        (1, ["--end", "0"], "the region is empty"),
        (1, ["--threshold", "0"], "the threshold"),
        (1, ["--fft-size", "1000"], "power of two"),
        (1, ["--max-partials", "0"], "the limit on partials"),
        (1, ["--shortest", "nan"], "the shortest life"),
        (1, ["--method", "bin"], "did you mean 'bins'"),
        (1, ["-o", "in.wav"], "also an input"),
        (1, ["-o", "absent/out.csv"], "does not exist"),
    ],
)
def test_a_failure_is_one_line(seconds, flags, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    soundfile.write("in.wav", np.zeros(1000 * seconds), 1000)
    (tmp_path / "out.csv").write_text("old")
    assert main(["partials", "in.wav", "-o", "out.csv", *flags]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert (tmp_path / "out.csv").read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("hz", [3, 20, *(RATE / 2 - below for below in (0, 3, 10, 20, 50, 200))])
def test_a_sine_at_either_end_of_the_spectrum_keeps_its_amplitude(hz, tmp_path):
    path = tmp_path / "edge.wav"
    soundfile.write(path, 0.1 * np.cos(2 * np.pi * hz * np.arange(RATE // 2) / RATE), RATE, "FLOAT")
    assert analyse(path)["amplitude"].max() == pytest.approx(0.1, rel=0.1)
