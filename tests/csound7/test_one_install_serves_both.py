import os

import pytest

from crossconv.cli import main
from crossconv.core import csounds
from crossconv.core.locations import library_file, plugin_dir
from crossconv.harness import Performance
from support.released import run_crossconv


@pytest.fixture
def home(tmp_path, monkeypatch):
    """A user who has installed, and has chosen no Csound."""
    folder = tmp_path / "my höme"
    folder.mkdir()
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.delenv(csounds.VARIABLE)
    assert main(["install"]) == 0
    return folder


def test_each_csound_gets_its_own_library_until_uninstall(home):
    for major in csounds.MAJORS:
        installed = home / f".local/lib/csound/{major}.0/plugins64/libcrossconv.so"
        assert installed.read_bytes() == library_file(major).read_bytes()
    assert main(["uninstall"]) == 0
    assert not [path for path in home.rglob("*") if path.is_file()]


def test_plain_csound7_finds_the_library(home):
    report = run_crossconv(home, "doctor")
    assert "Csound 7.0, 64-bit samples" in report
    assert report.count("liveconv and tvconv are taken over") == 2


def test_the_harness_ignores_the_installed_copy(home, monkeypatch):
    monkeypatch.setenv(csounds.VARIABLE, "packaged")
    with pytest.raises(RuntimeError, match="does not compile"):
        Performance('Sversion crossconvinfo "version"', library=False)


def test_a_csound7_of_the_users_own_is_preferred(home, tmp_path, monkeypatch, capsys):
    packaged = csounds.packaged_csound()
    (tmp_path / "libcsound64.so.7.0").symlink_to(packaged.library)
    monkeypatch.setenv("LD_LIBRARY_PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setenv("OPCODE7DIR64", str(packaged.stock_plugins))
    monkeypatch.setenv(csounds.VARIABLE, "7")
    assert main(["doctor"]) == 0
    assert "Csound 7.0.0, 64-bit samples: your own" in capsys.readouterr().out


def test_a_library_for_the_other_version_is_named(monkeypatch, capsys):
    monkeypatch.setenv("CROSSCONV_PLUGIN_DIR", str(plugin_dir(6)))
    assert main(["doctor"]) == 1
    assert "is built for Csound 6, not for Csound 7.0.0" in capsys.readouterr().out
