"""Once its note runs, no instrument calls the heap in the thread that performs."""

import os
import platform
import subprocess
import sys
from pathlib import Path

import pytest

from crossconv.core.locations import default_major, meter_dir
from crossconv.instrument import Instrument, instrument_names

pytestmark = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the counter needs glibc")

WITH_A_BUTTON = """
<Cabbage>
button channel("button")
nslider channel("pedal_cc"), range(0, 127, 64)
</Cabbage>
<CsInstruments>
ksmps = 32
nchnls = 2
0dbfs = 1
massign 0, 0
instr 1
  aleft, aright ins
  out aleft, aright
  kstatus, kchannel, knumber, kvalue midiin
  if {condition} then
    reinit again
  endif
again:
  atail xtvconv aleft, aright, 1, 1, 0, 64 + i(kvalue) + 1000 * chnget:i("button")
  rireturn
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
"""


def count(csd: Path) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, str(Path(__file__).with_name("count.py")), str(csd)]
    environment = os.environ | {"LD_PRELOAD": str(meter_dir() / "libcrossconv_heap.so")}
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def count_when(condition: str, folder: Path) -> subprocess.CompletedProcess[str]:
    csd = folder / "example.csd"
    csd.write_text(WITH_A_BUTTON.format(condition=condition))
    return count(csd)


@pytest.mark.parametrize("name", instrument_names())
def test_an_instrument_never_uses_the_heap(name: str) -> None:
    result = count(Instrument(name).path)
    if result.returncode:
        pytest.fail(result.stdout + result.stderr, pytrace=False)


def test_the_init_pass_and_the_host_do_not_count(tmp_path: Path) -> None:
    result = count_when("kvalue < 0", tmp_path)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize(
    ("condition", "act"),
    [('chnget:k("button") == 1', "button on"), ("kstatus == 176", "the pedal of pedal_cc")],
)
def test_an_allocation_is_caught_and_traced(condition: str, act: str, tmp_path: Path) -> None:
    result = count_when(condition, tmp_path)
    assert result.returncode == 1
    assert result.stdout.startswith(f"{act}: ")
    assert "crossconv::" in result.stdout
    assert "in `reinit again`" in result.stdout or default_major() == 7  # 7's opcodes get no name
