"""The libraries for Csound 6 and 7 are each one file."""

import re
import subprocess
from pathlib import Path

import pytest

BUILD = Path(__file__).parents[2] / "build/win64"


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


# Csound 6 numbers its plugin interface 4.
@pytest.mark.parametrize("folder, interface", [("plugins", "4"), ("plugins7", "7")])
def test_it_imports_the_systems_libraries_alone_and_loads(folder, interface, system):
    if system != "windows":
        pytest.skip("only Windows has DLLs")
    dll = BUILD / "release" / folder / "libcrossconv.dll"
    imports = re.findall(r"DLL Name: (\S+)", output_of("x86_64-w64-mingw32-objdump", "-p", dll))
    assert {name.lower() for name in imports} == {"kernel32.dll", "msvcrt.dll", "shlwapi.dll"}
    assert output_of("wine", BUILD / "csound.exe", dll) == interface
