"""A partials file keeps every bit, also through a spreadsheet, and old files still open."""

import random
import re
import time

import numpy as np
import pytest

from crossconv.harness import Performance, run
from support.partials_files import VERSION_1, VERSION_2, header, load_and_save, read_points
from support.recordings import recording_path


def test_version_1_plays_the_sound_that_it_was_made_from(tmp_path):
    message, audio = load_and_save(VERSION_1, tmp_path / "copy.csv", frames=400)
    cycles = 2 * np.pi * np.arange(400) / 8000
    source = np.column_stack([0.5 * np.cos(1000 * cycles), 0.25 * np.sin(1500 * cycles)])
    assert message == ""
    assert audio[128:272] == pytest.approx(source[128:272], abs=0.01)


def test_version_2_plays_its_attack_and_its_noise(tmp_path):
    message, audio = load_and_save(VERSION_2, tmp_path / "copy.csv", frames=320)
    noise = audio[:, 0] - 0.5 * np.cos(2 * np.pi * np.arange(320) / 8)
    assert message == ""
    assert not audio[:99].any()
    assert noise[101:].std() == pytest.approx(0.01, rel=0.4)


def with_columns_reversed(text):
    lines = text.splitlines()
    return "\n".join(lines[:5] + [",".join(line.split(",")[::-1]) for line in lines[5:]])


def with_rows_shuffled(text):
    lines = text.splitlines(keepends=True)
    return "".join(lines[:6] + random.Random(1).sample(lines[6:], len(lines) - 6))


def quoted(text):
    return re.sub(r"[^,\n]+", r'"\g<0>"', text)


EDITS = {
    "none": lambda text: text,
    "byte-order mark": lambda text: "\ufeff" + text,
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "quotes": quoted,
    "empty cells and rows": lambda text: text.replace("\n", ",,\n,,,\n\n"),
    "shuffled": with_rows_shuffled,
    "columns reversed": with_columns_reversed,
    "semicolons": lambda text: text.replace(",", ";").replace(".", ","),
    "quoted decimal commas": lambda text: quoted(text).replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "spaces": lambda text: text.replace(",", " , "),
    "remarks": lambda text: text.replace("\n", '\n# a 12" bell, struck\n'),
}


@pytest.mark.parametrize("file", [VERSION_1, VERSION_2], ids=["1", "2"])
@pytest.mark.parametrize("edit", EDITS)
def test_what_a_spreadsheet_does_changes_nothing(edit, file, tmp_path):
    (tmp_path / "edited.csv").write_bytes(EDITS[edit](file.read_text()).encode())
    assert load_and_save(tmp_path / "edited.csv", tmp_path / "copy.csv")[0] == ""
    assert (tmp_path / "copy.csv").read_text() == file.read_text()


def test_floats_of_every_size_keep_their_bits(tmp_path):
    one = np.float32(1).view(np.uint32)
    bits = np.random.default_rng(2).integers(0, one, (2000, 3), dtype=np.uint32)
    values = bits.view(np.float32) * np.float32([4096, 1, -1])
    rows = [f"1,{n},0,{a:.17E},{b:.17E},{c:.17E}\n" for n, (a, b, c) in enumerate(values.tolist())]
    (tmp_path / "in.csv").write_text(header() + "".join(rows))
    assert load_and_save(tmp_path / "in.csv", tmp_path / "out.csv")[0] == ""
    written = np.loadtxt(tmp_path / "out.csv", delimiter=",", skiprows=6, dtype=np.float32)
    assert np.array_equal(written[:, 3:], values)


def test_a_gap_splits_a_partial(tmp_path):
    rows = "1,7,0,440,1,0\n1,7,0.011,440,1,0\n1,7,0.03,440,1,2.25\n"
    (tmp_path / "in.csv").write_text(header() + rows)
    load_and_save(tmp_path / "in.csv", tmp_path / "out.csv")
    points = read_points(tmp_path / "out.csv")[["partial", "seconds", "phase"]]
    assert points.tolist() == [(1, 0, 0), (1, 0.01, 0), (2, 0.03, 0.25)]


@pytest.mark.parametrize(("method", "residual"), [(0, 0), (1, 0), (0, 1)])
def test_a_loaded_recording_plays_the_same_samples(method, residual, tmp_path):
    orchestra = f"""
    instr 1
      kfirst init 1
      k1, S1 partialanal "{recording_path("perc_bell.flac")}", kfirst, 1, 0, 0.3, 0, 0, 0, \\
          {method}, 0, 1, {residual}
      k2, S2 partialsave "{tmp_path}/bell.csv", kfirst, 1, 1
      k3, S3 partialload "{tmp_path}/bell.csv", kfirst, 2, 1
      kfirst = 0
      a1, a2, k4 partialplay 1, 0, 1
      a3, a4, k5 partialplay 2, 0, 1
      out a1, a2, a3, a4
    endin
    """
    audio = run(orchestra, frames=16000, output_channels=4).audio
    assert np.abs(audio).max() > 0.1
    assert np.array_equal(audio[:, :2], audio[:, 2:])


def test_the_background_loads_and_finishes_a_save_after_the_end(tmp_path):
    orchestra = f"""
    instr 1
      kfirst init 1
      kloaded, S1 partialload "{VERSION_1}", kfirst, 1, 0
      kfirst = 0
      ksaved, S2 partialsave "{tmp_path}/copy.csv", (kloaded == 2 ? 1 : 0), 1, 0
      chnset kloaded, "loaded"
    endin
    """
    with Performance(orchestra) as performance:
        deadline = time.monotonic() + 30
        while performance.get_control("loaded") != 2:
            assert time.monotonic() < deadline
            time.sleep(0.001)
            performance.process(np.zeros((64, 2)))
    del performance
    assert (tmp_path / "copy.csv").read_text() == VERSION_1.read_text()
