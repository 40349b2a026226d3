"""`render --preset` and `--changes`, and controls that name files."""

import json
from pathlib import Path

import numpy as np
import pytest
import soundfile

from crossconv import Instrument
from crossconv.cli import main
from support.playing import RATE, noise

FILES = """<Cabbage>
filebutton channel("load_file"), mode("file")
filebutton channel("save_file"), mode("save")
filebutton channel("save_preset"), mode("named preset")
</Cabbage>
<CsInstruments>
0dbfs = 1
instr 1
  Spath chnget "load_file"
  out upsamp(strlenk(Spath) * chnget:i("offline"))
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
"""
SHORT = ["--set", "length_seconds=0.05"]


@pytest.fixture(autouse=True)
def sounds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for seed, name in enumerate(["a.wav", "b.wav"]):
        soundfile.write(name, noise(0.2, seed), RATE, "DOUBLE")


def run(*options):
    return main(["render", "laivconv", "a.wav", "b.wav", "-o", "out.wav", "-q", *SHORT, *options])


def assert_renders(options, changes=(), **controls):
    assert run(*options) == 0
    controls["length_seconds"] = 0.05
    expected = Instrument("laivconv").render(
        noise(0.2), noise(0.2, 1), sample_rate=RATE, controls=controls, changes=changes
    )
    assert np.array_equal(soundfile.read("out.wav")[0], expected.astype(np.float32))


def test_set_overrides_a_named_preset():
    stored = json.loads(Instrument("laivconv").path.with_suffix(".snaps").read_text())["Tight"]
    assert_renders(["--preset", "tight", "--set", "dry=0.5"], **stored | {"dry": 0.5})


def test_a_file_that_cabbage_saved_is_read():
    saved = {"block_size": 3.0, "min_time_1_seconds": 0.029999999329447746, "label13": 0.0}
    Path("my.snaps").write_text(
        json.dumps({"A": {"dry": 1}, "B": {**saved, "cabbageJSONData": ""}})
    )
    assert_renders(["--preset", "my.snaps"], dry=1)
    assert_renders(["--preset", "my.snaps:B"], block_size=128, min_time_1_seconds=0.03)


def test_changes_move_controls_and_pedals():
    Path("c.csv").write_text("seconds,control,value\n# a cut\n0.12, cc64, 127\n\n0.03, swap, on\n")
    assert_renders(["--changes", "c.csv"], changes=[(0.03, "swap", 1), (0.12, "cut", 1)])


@pytest.mark.parametrize(
    ("option", "text", "complaint"),
    [
        ("--changes", "0,dry,1\n1,drry,1", "line 2: unknown laivconv control 'drry'"),
        ("--changes", "1,dry", "line 1: expected seconds, control, value"),
        ("--changes", "soon,dry,1", "line 1: the time must be 0 seconds or later, not soon"),
        ("--changes", "1,dry,2", "dry must be a number from 0 to 1"),
        ("--changes", "1,cc64,128", "from 0 to 127"),
        ("--preset", "{", "is not JSON"),
        ("--preset", '{"dry": 1}', "must hold presets"),
        ("--preset", '{"A": {"drry": 1}}', "did you mean 'dry'"),
        ("--preset", '{"A": {"dry": null}}', "dry cannot be null"),
        ("--preset", '{"A": {"dry": 7}}', "dry must be a number from 0 to 1"),
    ],
)
def test_a_faulty_file_is_explained(option, text, complaint, capsys):
    Path("faulty").write_text(text)
    assert run(option, "faulty") == 1
    assert complaint in capsys.readouterr().err
    assert not Path("out.wav").exists()


@pytest.mark.parametrize(
    ("preset", "complaint"), [("Clod", "did you mean 'Cloud'"), ("x.snaps", "cannot read x.snaps")]
)
def test_a_missing_preset_is_explained(preset, complaint, capsys):
    assert run("--preset", preset) == 1
    assert complaint in capsys.readouterr().err


def test_a_file_control_reaches_the_orchestra_as_an_absolute_path():
    Path("files.csd").write_text(FILES)
    files = Instrument(Path("files.csd"))
    writes = {name: control.writes_file for name, control in files.controls.items()}
    assert writes == {"load_file": False, "save_file": True}
    output = files.render(np.zeros(4800), changes=[(0.05, "load_file", "a.wav")])
    assert (output[0, 0], output[4799, 0]) == (0, len(str(Path("a.wav").absolute())))
