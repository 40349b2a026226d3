import pytest

from crossconv import Instrument

# Input 1 times `gain`, 100 samples late, and its echo 20000 samples after that.
ECHO = """<Cabbage>
hslider channel("gain"), range(0, 2, 1), popupText("Level of both.")
</Cabbage>
<CsInstruments>
ksmps = 16
nchnls = 1
nchnls_i = 2
0dbfs = 1
#include "timing.inc"
instr 1
  alate delay inch:a(1) * chnget:k("gain"), 100 / sr
  aecho delay alate, 20000 / sr
  out alate + aecho / 2
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
"""


@pytest.fixture
def echo(tmp_path):
    """An instrument whose latency and tail are known exactly."""
    (tmp_path / "timing.inc").write_text('chnset 100, "latency_samples"\nchnset 1, "tail_seconds"')
    (tmp_path / "echo.csd").write_text(ECHO)
    return Instrument(tmp_path / "echo.csd")
