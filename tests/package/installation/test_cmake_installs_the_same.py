import subprocess

import pytest

from crossconv.core.locations import plugin_dir
from crossconv.installation import files
from support.released import SAMPLES


def cmake_install(prefix):
    build = plugin_dir().parent
    if not (build / "cmake_install.cmake").exists():
        pytest.skip("the library is not in a CMake build folder")
    command = ["cmake", "--install", build, "--prefix", prefix]
    return subprocess.run(command, capture_output=True, text=True, timeout=60, check=True).stdout


def test_it_upgrades_to_the_same_files_and_uninstall_removes_them(
    home, older_install, command, contents
):
    (home / ".csound6rc").write_text("-d ; mine\n")
    with files.installed_library().open("rb") as loaded:
        assert "takes over the stock liveconv and tvconv" in cmake_install(home / ".local")
        assert loaded.read().endswith(b"older")
    cmake_install(home / ".local")
    by_cmake = contents(home)
    command("uninstall")
    assert list(contents(home).values()) == [b"-d ; mine\n"]
    command("install")
    assert contents(home) == by_cmake


def test_it_removes_the_released_line_from_the_options(home):
    (home / ".csound6rc").write_text((SAMPLES / "csound6rc").read_text() + "-d\n")
    cmake_install(home / ".local")
    assert (home / ".csound6rc").read_text() == "-d\n"


@pytest.mark.parametrize("is_staged", [False, True])
def test_a_prefix_or_destdir_leaves_the_home_alone(home, tmp_path, monkeypatch, is_staged):
    prefix = landing = tmp_path / "prefix"
    if is_staged:
        monkeypatch.setenv("DESTDIR", str(tmp_path / "stage"))
        prefix = home / ".local"
        landing = tmp_path / "stage" / prefix.relative_to("/")
    assert ("to CS_USER_PLUGINDIR" in cmake_install(prefix)) != is_staged
    assert (landing / "lib/csound/6.0/plugins64/libcrossconv.so").is_file()
    assert not any(home.iterdir())
