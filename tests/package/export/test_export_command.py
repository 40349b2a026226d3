import json
import plistlib
import shutil

import pytest

from crossconv.cli import main
from crossconv.export import vst3
from crossconv.instrument import Instrument, instrument_names
from support.command_line import render_csd
from support.manual import DOCS, shell_lines

_GENERIC = {
    "linux": "{0}.vst3/" + vst3._layout("linux").binary_folder + "/{0}.so",
    "darwin": "{0}.vst3/Contents/MacOS/{0}",
    "win32": "{0}.vst3",
}


@pytest.fixture(autouse=True)
def no_cabbage_on_this_machine(monkeypatch):
    monkeypatch.delenv("CROSSCONV_CABBAGE", raising=False)
    monkeypatch.setattr(vst3, "_PROGRAMS", ())
    monkeypatch.setattr(vst3, "_USUAL_FOLDERS", ())


def _stand_in_cabbage(folder, system="linux"):
    for kind in ("Effect", "Synth"):
        binary = folder / _GENERIC[system].format(f"CabbagePlugin{kind}")
        binary.parent.mkdir(parents=True, exist_ok=True)
        binary.write_text(f"{kind} YROR")
        if system == "darwin":
            (binary.parents[1] / "Info.plist").write_bytes(plistlib.dumps({}))
    return folder


def _export(*words):
    return main(["export", *map(str, words)])


def test_a_folder_plays_with_its_own_library_and_includes(tmp_path, capsys):
    assert _export("--all", "-o", tmp_path / "out") == 0
    printed = capsys.readouterr().out
    assert "no VST3 was made" in printed
    assert "make install-plugins" in printed
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == instrument_names()
    folder = shutil.move(tmp_path / "out/laivconv", tmp_path / "moved")
    csd = folder / "laivconv.csd"
    csd.write_text(
        csd.read_text().replace("f 0 z", "e 0.05").replace("-n -d -+rtmidi=NULL -M0", "")
    )
    sound, _ = render_csd(csd, folder, options=["--opcode-dir=opcodes"])
    assert len(sound) > 0
    assert Instrument(csd).preset_names() == Instrument("laivconv").preset_names()


@pytest.mark.parametrize(
    ("system", "binary", "csd", "search_path"),
    [
        ("linux", "*-linux/mimic.so", "*-linux/mimic.csd", "opcodes:/"),
        ("darwin", "MacOS/mimic", "mimic.csd", "opcodes:/"),
        ("win32", "x86_64-win/mimic.vst3", "x86_64-win/mimic.csd", "opcodes;"),
    ],
)
def test_each_system_has_its_layout(tmp_path, system, binary, csd, search_path):
    cabbage = _stand_in_cabbage(tmp_path / "cabbage", system)
    contents = vst3.write_bundle(Instrument("mimic"), cabbage, tmp_path, system) / "Contents"
    assert next(contents.glob(binary)).read_text() == "Synth XcMi"
    assert f'opcodeDir("{search_path}' in next(contents.glob(csd)).read_text()
    if system == "darwin":
        info = plistlib.loads((contents / "Info.plist").read_bytes())
        assert info["CFBundleExecutable"] == "mimic"


def test_exporting_again_keeps_presets_edits_and_other_files(tmp_path):
    program = _stand_in_cabbage(tmp_path / "cabbage") / "Cabbage"
    program.touch()
    words = ("laivconv", "-o", tmp_path, "--cabbage", program)
    assert _export(*words) == 0
    places = [path.parent for path in tmp_path.rglob("laivconv.csd")]
    assert len(places) == 2
    mine = {"Default": {"dry": 0.5}, "Mine": {"wet": 0.25}}
    for place in places:
        (place / "laivconv.snaps").write_text(json.dumps(mine))
        (place / "laivconv.csd").write_text("edited")
        (place / "take.wav").write_text("a take")
    assert _export(*words) == _export(*words) == 0
    for place in places:
        presets = json.loads((place / "laivconv.snaps").read_text())
        assert mine.items() <= presets.items()
        assert set(Instrument("laivconv").preset_names()) <= set(presets)
        assert [path.read_text() for path in place.rglob("*.kept-*")] == ["edited"]
        assert (place / "take.wav").read_text() == "a take"


def test_the_manuals_way_to_update_keeps_the_presets(tmp_path, monkeypatch):
    monkeypatch.setenv("CROSSCONV_CABBAGE", str(_stand_in_cabbage(tmp_path / "cabbage")))
    [line] = shell_lines(DOCS / "cabbage.md")
    words = line.replace("~", str(tmp_path)).split()[1:]
    assert main(words) == 0
    [presets] = tmp_path.glob(".vst3/mimic.vst3/**/mimic.snaps")
    presets.write_text(json.dumps({"Mine": {"stretch": 2}}))
    assert main(words) == 0
    assert json.loads(presets.read_text())["Mine"] == {"stretch": 2}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["laivcon"], "did you mean 'laivconv'"),
        (["laivconv", "--cabbage", "missing"], "does not exist"),
        (["laivconv", "--cabbage", "."], "no CabbagePluginEffect.vst3"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    assert _export(*words, "-o", "out") == 1
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
