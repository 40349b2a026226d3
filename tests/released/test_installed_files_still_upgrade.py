"""The records were written for stand-ins: each file holds its own name and nothing else."""

import json
import shutil
import sys

import pytest

from support.released import SAMPLES, record, run_crossconv

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the samples have Linux's paths")

USERS_OPTIONS = "-d\n"


def write_stand_ins(folder, names):
    for name in names:
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(path.name)


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in paths}


def stand_ins(folder):
    return [path for path, content in contents(folder).items() if content == path.name.encode()]


@pytest.fixture
def edited(tmp_path):
    """Makes tmp_path a home with the release installed. Gives a UDO that its user has edited."""
    csound = tmp_path / ".local/lib/csound/6.0"
    write_stand_ins(csound, (SAMPLES / "installed.sha256").read_text().split()[1::2])
    shutil.copy(SAMPLES / "installed.sha256", csound / "crossconv")
    ours = (SAMPLES / "csound6rc").read_text().replace("$HOME", str(tmp_path))
    (tmp_path / ".csound6rc").write_text(ours + USERS_OPTIONS)
    path = csound / "crossconv/udo/level.udo"
    path.write_text("; edited")
    return path


def test_an_upgrade_replaces_all_but_the_edited_file(tmp_path, edited):
    run_crossconv(tmp_path, "install")
    assert stand_ins(tmp_path) == []
    assert edited.read_text() == "; edited"
    assert (tmp_path / ".csound6rc").read_text() == USERS_OPTIONS


@pytest.mark.parametrize("commands", [["uninstall"], ["install", "uninstall"]], ids=" ".join)
def test_uninstall_leaves_only_what_is_the_users(tmp_path, edited, commands):
    for command in commands:
        run_crossconv(tmp_path, command)
    assert {tmp_path / path: content.decode() for path, content in contents(tmp_path).items()} == {
        edited: "; edited",
        tmp_path / ".csound6rc": USERS_OPTIONS,
    }


def test_a_new_export_replaces_the_released_files_and_keeps_saved_presets(tmp_path):
    folder = tmp_path / "laivconv"
    write_stand_ins(folder, record("laivconv-export"))
    shutil.copy(SAMPLES / "laivconv-export.json", folder / ".crossconv-export.json")
    shutil.copy(SAMPLES / "presets/laivconv.snaps", folder)
    saved = json.loads((folder / "laivconv.snaps").read_text())
    run_crossconv(tmp_path, "export", "laivconv", "-o", tmp_path)
    assert (folder / "laivconv.csd").read_text().startswith("<Cabbage>")
    assert not list(folder.rglob("*.kept-*"))
    assert saved.items() <= json.loads((folder / "laivconv.snaps").read_text()).items()
