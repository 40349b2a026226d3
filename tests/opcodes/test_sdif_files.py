"""Partials go to and come from other programs as SDIF."""

import numpy as np
import pytest
import soundfile

from crossconv.cli import main
from support.partials_files import (
    FROM_LORIS,
    RBEP_FROM_LORIS,
    VERSION_1,
    VERSION_2,
    load_and_save,
    read_points,
)
from support.sdif import frame, grid, sdif, track_rows

CYCLES = 2 * np.pi * np.arange(8000) / 8000
ROW = [1, 440, 0.5, 0]


def loaded(tmp_path, data, frames=8000):
    (tmp_path / "in.sdif").write_bytes(data)
    return load_and_save(tmp_path / "in.sdif", tmp_path / "out.csv", frames=frames)


def test_a_file_from_loris_plays_its_waveform(tmp_path):
    message, audio = loaded(tmp_path, FROM_LORIS.read_bytes(), 800)
    first, second = 0.5 * np.cos(440 * CYCLES), 0.25 * np.sin(1250 * CYCLES)
    assert message == ""
    assert audio[:120, 0] == pytest.approx(first[:120], abs=0.002)
    assert audio[300:660, 0] == pytest.approx((first + second)[300:660], abs=0.002)


def test_a_file_of_loris_own_type_plays_its_waveform(tmp_path):
    message, audio = loaded(tmp_path, RBEP_FROM_LORIS.read_bytes(), 800)
    both = 0.5 * np.cos(440 * CYCLES) + 0.25 * np.sin(1250 * CYCLES)
    assert message == ""
    assert audio[220:680, 0] == pytest.approx(both[220:680], abs=0.002)


def test_rbep_has_times_of_its_own_and_a_share_of_noise(tmp_path):
    frames = [(0, [1, 1000, 0.4, 0, 0.5, 0.2]), (0.5, [2, 99, 0, 0, 0, 0])]
    frames += [(0.9, [1, 1000, 0.4, 0, 0.5, 0.1])]
    audio = loaded(tmp_path, sdif(*(frame(at, [row], "RBEP") for at, row in frames)))[1][:, 0]
    powers = 2 * np.abs(np.fft.rfft(audio[2400:6400]) / 4000) ** 2
    assert not audio[:1500].any()
    assert powers[500] == pytest.approx(0.04, rel=0.2)
    assert powers[250:750].sum() - powers[500] == pytest.approx(0.04, rel=0.3)


def test_the_written_rows_are_the_points_in_radians(tmp_path):
    assert load_and_save(VERSION_1, tmp_path / "out.SDIF")[0] == ""
    rows = track_rows((tmp_path / "out.SDIF").read_bytes())
    points = np.sort(read_points(VERSION_1), order=["seconds", "channel", "partial"])
    for column, name in [(0, "seconds"), (3, "hz"), (4, "amplitude")]:
        assert rows[:, column] == pytest.approx(points[name])
    assert rows[:, 1] + 1 == pytest.approx(points["channel"])
    assert np.exp(1j * rows[:, 5]) == pytest.approx(np.exp(2j * np.pi * points["phase"]), abs=1e-5)
    assert not set(rows[rows[:, 1] == 0, 2]) & set(rows[rows[:, 1] == 1, 2])


@pytest.mark.parametrize("file", [VERSION_1, VERSION_2], ids=["stereo", "attack and noise"])
def test_a_set_comes_back_with_its_sound(file, tmp_path):
    _, before = load_and_save(file, tmp_path / "out.sdif", frames=480)
    message, after = load_and_save(tmp_path / "out.sdif", tmp_path / "out.csv", frames=480)
    assert message == ""
    assert after == pytest.approx(before, abs=1e-5)


@pytest.mark.parametrize(
    "phase",
    [lambda _: [], lambda _: [0], lambda k: [k * k * 2.4], lambda k: [2 * np.pi * 3.9 * k]],
    ids=["no column", "zero", "random", "of another pitch"],
)
def test_untrue_phases_do_not_detune(phase, tmp_path):
    frames = [frame(k / 100, [[1, 405, 0.5, *phase(k)]], width=4) for k in range(101)]
    spectrum = np.abs(np.fft.rfft(loaded(tmp_path, sdif(*frames))[1][:, 0])) / 4000
    assert spectrum[405] == pytest.approx(0.5, rel=0.01)


def test_an_index_that_rests_is_silent_and_two_streams_are_stereo(tmp_path):
    left = [frame(k / 10, [] if k == 2 else [ROW], stream=5) for k in range(5)]
    audio = loaded(tmp_path, sdif(*left, frame(0, [], stream=9)), 3200)[1]
    assert min(audio[:800, 0].std(), audio[2400:, 0].std()) > 0.3
    assert not audio[900:2300, 0].any()
    assert not audio[:, 1].any()


def test_frames_that_another_program_has_moved_keep_their_new_times(tmp_path):
    audio = loaded(tmp_path, sdif(grid(8000, 80, 80, 1), frame(0, [ROW]), frame(0.5, [ROW])))[1]
    assert audio[3000:3900, 0].std() > 0.3


FAULTS = {
    "the file is empty": b"",
    "this is not an SDIF file": VERSION_1.read_bytes(),
    "only version 3 of SDIF": sdif().replace(b"\3", b"\2"),
    "holds no partials": sdif(frame(0, [])),
    "holds 1FQ0 frames; export it as 1TRC": sdif(frame(0, [[440]], "1FQ0")),
    "frame 1: a time offset must be": sdif(frame(0, [[*ROW, 0, np.nan]], "RBEP")),
    "frame 2: the file is cut short": sdif(frame(0, [ROW]), frame(1, [ROW]))[:-5],
    "frame 2: the file is damaged": sdif(frame(0, [ROW]), bytes(64)),
    "frame 2: it is earlier than the frame before": sdif(frame(1, [ROW]), frame(0, [ROW])),
    "frame 1: the time must be from": sdif(frame(np.nan, [ROW])),
    "frame 1: a frequency must be from 0": sdif(frame(0, [[1, -440, 1, 0]])),
    "frame 1: an amplitude must be from": sdif(frame(0, [[1, 440, np.inf, 0]])),
    "frame 1: a 1TRC matrix needs 3 columns": sdif(frame(0, [[1, 440]])),
    "frame 1: a 1TRC matrix must hold floats": sdif(frame(0, [ROW], width=2)),
    "partial 1 occurs twice at 0 s": sdif(frame(0, [ROW, ROW])),
    "more than 2000000 frames": sdif(frame(0, [ROW]), frame(9000, [ROW])),
    "more than 2048 partials sound": sdif(frame(0, [[n, 440, 1, 0] for n in range(2049)])),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_broken_file_has_its_cause_named(cause, tmp_path):
    message, audio = loaded(tmp_path, FAULTS[cause], 64)
    assert message.startswith("cannot read in.sdif: ")
    assert cause in message
    assert not audio.any()


def test_the_command_writes_it_by_the_ending_and_names_the_pitch(tmp_path, capsys):
    soundfile.write(tmp_path / "in.wav", 0.5 * np.cos(440 * CYCLES), 8000)
    assert main(["partials", str(tmp_path / "in.wav"), "-o", str(tmp_path / "out.sdif")]) == 0
    rows = track_rows((tmp_path / "out.sdif").read_bytes())
    assert np.median(rows[rows[:, 4] > 0.4, 3]) == pytest.approx(440, abs=0.5)
    assert "pitch 440.0 Hz" in capsys.readouterr().err
    assert {path.name for path in tmp_path.iterdir()} == {"in.wav", "out.sdif"}
