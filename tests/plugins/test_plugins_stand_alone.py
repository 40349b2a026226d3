import os
import re
import subprocess
from pathlib import Path

import pytest

_DOORS = {
    "vst3": {"GetPluginFactory", "ModuleEntry", "ModuleExit"},
    "lv2": {"lv2_descriptor", "lv2ui_descriptor"},
}
# Every Linux desktop has these.
_SYSTEM = re.compile(r"(ld-linux.*|lib(c|m|stdc\+\+|gcc_s|freetype|png16|z))\.so\.\d+")


def _printed(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.mark.parametrize("kind", _DOORS)
def test_a_binary_needs_only_the_system_and_shows_only_its_doors(plugins, name, kind):
    [binary] = (plugins / f"{name}.{kind}").rglob("*.so")
    needed = re.findall(r"NEEDED.*\[(.*)\]", _printed("readelf", "--dynamic", binary))
    assert needed
    assert [library for library in needed if not _SYSTEM.fullmatch(library)] == []
    shown = _printed("nm", "--dynamic", "--defined-only", "--just-symbols", binary)
    assert set(shown.split()) == _DOORS[kind]


def test_lilv_reads_the_lv2_and_finds_its_sidechain(plugins, name):
    variables = os.environ | {"LV2_PATH": str(plugins)}
    info = _printed("lv2info", f"urn:crossconv:{name}", env=variables)
    assert info.count("#isSideChain") == (0 if name in ("hybridverb", "mimic") else 2)
    assert re.search(r"Has latency:\s+yes", info)


def test_installing_twice_spares_a_cabbage_export_and_its_presets(plugins, tmp_path):
    presets = tmp_path / ".vst3/mimic.vst3/Contents/x86_64-linux/mimic.snaps"
    presets.parent.mkdir(parents=True)
    presets.write_text("mine")
    command = ["make", "--old-file=plugins", "install-plugins", f"PLUGINS={plugins}"]
    for _ in range(2):
        _printed(
            *command, cwd=Path(__file__).parents[2], env={"HOME": tmp_path, "PATH": os.defpath}
        )
    assert [*presets.parent.iterdir()] == [presets]
    assert presets.read_text() == "mine"
    assert len([*tmp_path.glob(".vst3/crossconv/*.vst3/Contents/*/*.so")]) == 6
    assert len([*tmp_path.glob(".lv2/*.lv2/manifest.ttl")]) == 6
