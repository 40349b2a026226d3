import re
import shutil
import subprocess
import sys

from crossconv.cli import _COMMANDS
from crossconv.core.csounds import HOW_TO_GET_CSOUND
from crossconv.installation import checks, files


def faults(check):
    return {finding.text: finding.remedy for finding in check() if finding.remedy}


def test_a_good_install_is_reported_in_full(command):
    command("install")
    report = command("doctor")
    assert len(re.findall(r"Csound 6\.[\d.]+, 64-bit samples", report)) == 2
    assert len(re.findall(r"instruction set (generic|avx2|avx512|neon)", report)) == 2
    assert report.count("liveconv and tvconv are taken over") == 2
    assert str(files.installed_library()) in report


def test_without_an_install_plain_csound_has_the_builtins():
    found = faults(checks.check_command)
    assert ["Csound's own" in text for text in found] == [True]
    assert all("crossconv install" in remedy for remedy in found.values())


def test_stale_and_duplicate_copies(home, older_install, monkeypatch):
    duplicate = shutil.copy(files.library_file(), home)
    monkeypatch.setenv("OPCODE6DIR64", str(home))
    stale, second = faults(checks.check_installed_files)
    assert f"{files.installed_library()} is stale" in stale
    assert f"the duplicate {duplicate}" in second


def test_kept_builtins_are_named(command, monkeypatch):
    command("install")
    monkeypatch.setenv("CROSSCONV_KEEP_BUILTINS", "1")
    assert list(faults(checks.check_command).values()) == ["unset CROSSCONV_KEEP_BUILTINS"]


def test_a_broken_options_file_is_not_taken_for_a_missing_library(home):
    (home / ".csound6rc").write_text("--no-such-option\n")
    (remedy,) = faults(checks.check_command).values()
    assert str(home / ".csound6rc") in remedy


def compile_library(path, source):
    path.parent.mkdir(parents=True, exist_ok=True)
    compiler = ["g++", "-x", "c", "-shared", "-fPIC", "-o", path, "-"]
    subprocess.run(compiler, input=source.encode(), check=True, timeout=60)


def test_a_plugin_that_crashes_csound(command):
    crash = "int csoundModuleCreate(void* csound) { __builtin_trap(); }"
    compile_library(files.installed_library().with_name("libbroken.so"), crash)
    assert command("doctor", status=1).count("crashed") == 2


def test_doctor_and_every_help_work_without_csound(tmp_path, monkeypatch):
    script = f"""
import contextlib, sys
from crossconv.cli import main
for name in {list(_COMMANDS)}:
    with contextlib.suppress(SystemExit):
        main([name, "--help"])
sys.exit(main(["doctor"]))
"""
    (tmp_path / "sitecustomize.py").write_text(
        "import ctypes\n"
        "class Absent(ctypes.CDLL):\n"
        "    def __init__(self, name, *arguments, **keywords):\n"
        "        name = name and str(name).replace('libcsound64', 'libcsound-absent')\n"
        "        super().__init__(name, *arguments, **keywords)\n"
        "ctypes.CDLL = Absent\n"
    )
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))
    finished = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=60, check=False
    )
    assert finished.returncode == 1
    assert finished.stdout.count("usage: crossconv") == len(_COMMANDS)
    assert "no Csound was found" in finished.stdout
    assert HOW_TO_GET_CSOUND in finished.stdout
    assert "no `csound` on the PATH" in finished.stdout
    assert "Traceback" not in finished.stderr


def test_nothing_stands_in_the_way_of_a_user_who_has_not_installed(command):
    report = command("doctor")
    assert "FAULT" not in report
    assert "crossconv install" in report


def test_after_an_install_plain_csound_matters(command, home):
    command("install")
    (home / ".csound6rc").write_text("--no-such-option\n")
    assert "FAULT Csound runs no orchestra" in command("doctor", status=1)
