import shutil
import subprocess

import pytest

from crossconv.export.contents import instrument_files
from crossconv.export.writing import write_files
from crossconv.instrument import Instrument
from support.hosts.scenes import SAME_DB, Scene


def test_cabbages_own_export_gives_the_same_plugin(cabbage, plugins, tmp_path):
    if not (cabbage / "CLIConverter").exists():
        pytest.skip("this Cabbage has no CLIConverter")
    write_files(tmp_path / "folder", instrument_files(Instrument("laivconv")))
    [ours] = (plugins / "laivconv.vst3").glob("Contents/*/laivconv.so")
    inside = tmp_path / ours.parent.relative_to(plugins)
    inside.mkdir(parents=True)
    source = tmp_path / "folder/laivconv.csd"
    command = [cabbage / "CLIConverter", f"--export-VST3={source}", f"--destination={inside}"]
    subprocess.run(command, env={"HOME": str(tmp_path)}, check=True, timeout=120)
    shutil.rmtree(source.parent)
    assert (inside / ours.name).read_bytes() == ours.read_bytes()

    scene = Scene("laivconv")
    [played] = scene.play(plugins, scene.track(tmp_path))
    assert scene.difference_db(played) < SAME_DB
